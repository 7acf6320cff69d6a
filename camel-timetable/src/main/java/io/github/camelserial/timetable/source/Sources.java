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
    private final Services services;

    public Sources(Services services) {
        this.services = services;
    }

    public synchronized void announce(Object endpoint, Order order) {
        source(order).orders.put(endpoint, order);
        order.names().ifPresent(names -> announce(endpoint, names));
    }

    /** A source that nobody has an order with is forgotten. */
    public synchronized void withdraw(Object endpoint) {
        sources.values().forEach(source -> source.withdraw(endpoint));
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
        Order.Siri siri = order.siri();
        if (siri == null) {
            return gtfs(order);
        }
        GtfsSource names = order.names().map(this::gtfs).orElse(null);
        return sources.computeIfAbsent(
                List.of(location, clock(order), siri, Optional.ofNullable(names)),
                key -> new SiriSource(location, siri, names, clock(order), services));
    }

    private GtfsSource gtfs(Order order) {
        Location location = order.source();
        return (GtfsSource) sources.computeIfAbsent(
                List.of(location, Optional.ofNullable(location.isUrl() ? order.cache() : null)),
                key -> new GtfsSource(location, order.cache(), services));
    }

    private BoardClock clock(Order order) {
        return clocks.computeIfAbsent(
                Optional.ofNullable(order.at()), at -> new BoardClock(services.clock(), order.at()));
    }
}
