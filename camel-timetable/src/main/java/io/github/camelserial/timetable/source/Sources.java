package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.fetch.Location;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The sources of one component. An endpoint announces its order early, so that one reading serves all stops. */
@Internal
public final class Sources {

    private final Map<List<Object>, Source> sources = new HashMap<>();
    private final Map<Optional<LocalDateTime>, BoardClock> clocks = new HashMap<>();
    private final Surroundings surroundings;

    public Sources(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    public synchronized void announce(Object endpoint, Order order) {
        source(order).orders.put(endpoint, order);
    }

    /** A source that nobody has an order with is forgotten. */
    public synchronized void withdraw(Object endpoint) {
        sources.values().forEach(source -> source.orders.remove(endpoint));
        sources.values().removeIf(source -> source.orders.isEmpty());
    }

    /**
     * Opens a board, for which it may have to read the timetable.
     *
     * @throws IllegalArgumentException if the stop is unknown or the timetable broken
     */
    public Board open(Object endpoint, Order order) throws IOException {
        Source source;
        BoardClock clock;
        synchronized (this) {
            announce(endpoint, order);
            source = source(order);
            clock = clock(order);
        }
        return source.open(order, clock);
    }

    private Source source(Order order) {
        Location location = order.source();
        return order.siri()
                ? sources.computeIfAbsent(
                        List.of(location, clock(order), Optional.ofNullable(order.timeZone())),
                        key -> new SiriSource(location, order.timeZone(), clock(order), surroundings))
                : sources.computeIfAbsent(
                        List.of(location, Optional.ofNullable(location.isUrl() ? order.cache() : null)),
                        key -> new GtfsSource(location, order.cache(), surroundings));
    }

    private BoardClock clock(Order order) {
        return clocks.computeIfAbsent(
                Optional.ofNullable(order.at()), at -> new BoardClock(surroundings.clock(), order.at()));
    }
}
