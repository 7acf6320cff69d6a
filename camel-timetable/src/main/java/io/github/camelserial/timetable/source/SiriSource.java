package io.github.camelserial.timetable.source;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.siri.Delivery;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A SIRI Stop Monitoring file or URL. It is timetable and live data in one, so without it nothing is known. */
final class SiriSource extends Source implements LiveFeed.Format<Delivery> {

    private final Location location;
    private final @Nullable ZoneId zone;
    private final BoardClock clock;
    private final LiveFeed<Delivery> feed;
    private volatile Set<String> readFor = Set.of();

    SiriSource(Location location, @Nullable ZoneId zone, BoardClock clock, Surroundings surroundings) {
        this.location = location;
        this.zone = zone;
        this.clock = clock;
        feed = new LiveFeed<>(location, this, clock, surroundings);
    }

    @Override
    synchronized Board open(Order order, BoardClock sameClock) {
        Board board = new SiriBoard(order.query());
        orders.put(board, order);
        boolean known = readFor.contains(order.query().stop());
        readFor = orders.values().stream().map(each -> each.query().stop()).collect(Collectors.toSet());
        if (!feed.acquire(board, order.live()) && !known) {
            feed.readAnew();
        }
        return board;
    }

    @Override
    public String name() {
        return "the SIRI feed";
    }

    @Override
    public String fallback() {
        return "no times are predicted";
    }

    @Override
    public String accept() {
        return "application/xml, text/xml;q=0.9, */*;q=0.1";
    }

    @Override
    public Delivery parse(InputStream in) throws IOException {
        Set<String> stops = readFor;
        Delivery delivery = Delivery.read(in, stops, zone, Budget.ofHeap(), location::mask);
        delivery.flaws().forEach((flaw, count) -> feed.warnOnce(flaw.split(",")[0], "has " + flaw + ": " + count));
        for (String stop : stops) {
            Set<String> others = delivery.stopsInsteadOf(stop);
            if (!others.isEmpty()) {
                feed.warnOnce(
                        "stop " + stop,
                        "has no visits for " + Names.quote(stop) + ", but for "
                                + others.stream().map(Names::quote).collect(Collectors.joining(", ")));
            }
        }
        return delivery;
    }

    @Override
    public @Nullable Instant made(Delivery message) {
        return message.made();
    }

    @Override
    public ZoneId zone(@Nullable Delivery message) {
        return message != null ? message.zone() : Objects.requireNonNullElse(zone, ZoneId.systemDefault());
    }

    @Override
    public Map<String, Object> details(Delivery message) {
        return Map.of("visits", message.visits());
    }

    private final class SiriBoard implements Board {

        private final Query query;

        SiriBoard(Query query) {
            this.query = query;
        }

        @Override
        public CompletableFuture<?> ready() {
            return feed.ready();
        }

        @Override
        public @Nullable Listing listing() {
            clock.start();
            return known();
        }

        /** That a stale answer has no rows left does not mean that nothing leaves. */
        private @Nullable Listing known() {
            LiveFeed.Reading<Delivery> reading = feed.latest();
            if (reading == null) {
                return null;
            }
            boolean fresh = feed.isFresh(reading);
            Listing listing =
                    reading.message().listing(query, clock.now(reading.message().zone()), fresh);
            return fresh || !listing.departures().isEmpty() ? listing : null;
        }

        @Override
        public Optional<String> problem() {
            return known() != null
                    ? Optional.empty()
                    : feed.problem().or(() -> Optional.of(name() + " has nothing recent"));
        }

        @Override
        public List<IOException> outages() {
            return feed.outage().toList();
        }

        @Override
        public Set<String> lines() {
            LiveFeed.Reading<Delivery> reading = feed.latest();
            return reading == null ? Set.of() : reading.message().lines(query);
        }

        @Override
        public void refresh() {
            feed.refresh();
        }

        @Override
        public void close() {
            feed.release(this);
            orders.remove(this);
        }
    }
}
