package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.siri.RequestStyle;
import io.github.camelserial.timetable.siri.StopRequest;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A SIRI Stop Monitoring file or URL. It is timetable and live data in one, so without it nothing is known. */
final class SiriSource extends Source {

    private final Location location;
    private final Order.Siri options;
    private final @Nullable GtfsSource names;
    private final BoardClock clock;
    private final Services services;

    /** One for all stops if the URL says what is asked for, and else one for each stop. */
    private final Map<String, SiriFeed> feeds = new HashMap<>();

    SiriSource(Location location, Order.Siri options, @Nullable GtfsSource names, BoardClock clock, Services services) {
        this.location = location;
        this.options = options;
        this.names = names;
        this.clock = clock;
        this.services = services;
    }

    @Override
    Board open(Order order, BoardClock sameClock) throws IOException {
        Board naming = names == null ? null : names.open(order.names().orElseThrow(), clock);
        synchronized (this) {
            Map<String, SiriFeed> own = new LinkedHashMap<>();
            stops(order).forEach(stop -> own.put(stop, feed(stop)));
            Board board = new SiriBoard(this, order.query(), own, naming, clock);
            orders.put(board, order);
            own.forEach((stop, feed) -> feed.acquire(board, order, stop));
            return board;
        }
    }

    synchronized void close(Board board, Collection<SiriFeed> own) {
        orders.remove(board);
        for (SiriFeed feed : own) {
            feed.feed.release(board);
        }
        if (options.request() != RequestStyle.GET) {
            feeds.values().removeIf(feed -> own.contains(feed) && !feed.feed.isUsed());
        }
    }

    /** The GTFS feed that has the names which the server does not give. */
    @Nullable
    Schedule names() {
        return names == null ? null : names.schedule();
    }

    /** The empty name stands for all stops. */
    static List<String> stops(Order order) {
        return order.query().stops().isEmpty() ? List.of("") : order.query().stops();
    }

    private SiriFeed feed(String stop) {
        StopRequest request = options.request() == RequestStyle.GET
                ? null
                : new StopRequest(options.request() == RequestStyle.SOAP, options.requestorRef(), stop);
        return feeds.computeIfAbsent(
                request == null ? "" : stop,
                key -> new SiriFeed(location, request, options.timeZone(), orders.values(), clock, services));
    }
}
