package io.github.camelserial.timetable.source;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.fetch.Fetcher;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.siri.Delivery;
import io.github.camelserial.timetable.siri.StopRequest;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One request to a SIRI server that is made again and again, with its latest answer. */
final class SiriFeed implements LiveFeed.Format<Delivery> {

    static final String NAME = "the SIRI feed";

    final LiveFeed<Delivery> feed;
    private final Location location;
    private final @Nullable StopRequest request;
    private final @Nullable ZoneId zone;
    private final Collection<Order> orders;
    private final InstantSource clock;

    /** What the latest answer was read for. */
    private volatile Wanted readFor = new Wanted(Set.of(), false);

    private record Wanted(Set<String> stops, boolean arrivals) {}

    /** Without a {@code request} it is a GET. {@code orders} is a live view of those that it serves. */
    SiriFeed(
            Location location,
            @Nullable StopRequest request,
            @Nullable ZoneId zone,
            Collection<Order> orders,
            BoardClock clock,
            Services services) {
        this.location = location;
        this.request = request;
        this.zone = zone;
        this.orders = orders;
        this.clock = services.clock();
        feed = new LiveFeed<>(location, this, clock, services);
    }

    void acquire(Board board, Order order, String stop) {
        Wanted known = readFor;
        if (!feed.acquire(board, order.live())
                && !(known.stops.contains(asked(stop))
                        && (known.arrivals || !order.query().arrivals()))) {
            feed.widen();
        }
    }

    /** The name by which the answer has a stop's visits. A server that was asked for one stop gives only those. */
    String asked(String stop) {
        return request == null ? stop : "";
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String fallback() {
        return "no times are predicted";
    }

    @Override
    public String accept() {
        return "application/xml, text/xml;q=0.9, application/json;q=0.5, */*;q=0.1";
    }

    @Override
    public Fetcher.@Nullable Post post() {
        return request == null ? null : new Fetcher.Post(request.headers(), request.body(clock.instant()));
    }

    @Override
    public Delivery parse(InputStream in) throws IOException {
        List<Order> served = List.copyOf(orders);
        Wanted wanted = new Wanted(
                served.stream()
                        .flatMap(order -> SiriSource.stops(order).stream())
                        .map(this::asked)
                        .collect(Collectors.toSet()),
                served.stream().anyMatch(order -> order.query().arrivals()));
        readFor = wanted;
        Delivery delivery = Delivery.read(in, wanted.stops, wanted.arrivals, zone, Budget.ofHeap(), this::mask);
        delivery.flaws().forEach((flaw, count) -> feed.warnOnce(flaw.split(",")[0], "has " + flaw + ": " + count));
        for (String stop : wanted.stops) {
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

    private String mask(String text) {
        return location.mask(request == null ? text : text.replace(request.requestorRef(), "***"));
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
}
