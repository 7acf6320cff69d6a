package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.gtfs.Feed;
import io.github.camelserial.timetable.gtfs.Needs;
import io.github.camelserial.timetable.gtfs.Schedule;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A timetable, read in one go for all its stops, and again when it is replaced. */
final class GtfsSource extends Source {

    private final String label;
    private final Origin origin;
    private final Surroundings surroundings;
    private final Polling polling;
    private final Map<List<Object>, RealtimeFeed> feeds = new ConcurrentHashMap<>();
    private final Map<List<RealtimeFeed>, Realtime> combinations = new ConcurrentHashMap<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean warnedOfDates = new AtomicBoolean();

    /** Held through a download, which a board whose stop is known already must not wait for. */
    private final Object reading = new Object();

    private volatile @Nullable Schedule schedule;
    private volatile @Nullable BoardClock anyClock;
    private volatile @Nullable String lastError;
    private volatile @Nullable IOException outage;

    GtfsSource(Location location, @Nullable Path cache, Surroundings surroundings) {
        this.label = location.label();
        this.origin = location.isUrl()
                ? new UrlOrigin(location, cache, surroundings, this::failed)
                : new FileOrigin(location.path());
        this.surroundings = surroundings;
        polling = new Polling(surroundings, label, this::condition, this::reload);
    }

    @Override
    Board open(Order order, BoardClock clock) throws IOException {
        if (!covers(order)) {
            synchronized (reading) {
                if (!covers(order)) {
                    Needs needs = Needs.all(List.of(needs(), order.needs()));
                    use(origin.read(path -> read(path, needs), order.download()));
                }
            }
        }
        return attach(order, clock);
    }

    private boolean covers(Order order) {
        Schedule known = schedule;
        return known != null && known.needs().cover(order.needs());
    }

    private synchronized Board attach(Order order, BoardClock clock) {
        GtfsBoard board = new GtfsBoard(this, order.query(), realtime(order, clock), clock);
        anyClock = clock;
        orders.put(board, order);
        if (polling.add(board, order.download())) {
            polling.runIn(origin.pause(order.download()));
        }
        board.feeds().forEach(feed -> feed.acquire(board, order.live()));
        return board;
    }

    void close(GtfsBoard board) {
        board.feeds().forEach(feed -> feed.release(board));
        polling.remove(board);
        orders.remove(board);
    }

    Schedule schedule() {
        return Objects.requireNonNull(schedule);
    }

    /** Why the newest timetable is not the one in use, if it is not. */
    Stream<IOException> outage() {
        return Stream.ofNullable(outage);
    }

    private void failed(@Nullable String reason) {
        if (outage == null) {
            outage = new IOException("the old timetable stays in use: " + reason + " (" + label + ")");
        }
    }

    /** Warns, once for each reading, that the timetable has run out or has not begun. */
    void warnOfDates(String problem) {
        if (!warnedOfDates.getAndSet(true)) {
            surroundings.notes().warn(problem);
        }
    }

    /** For what each board of one stop would say again. */
    void warnOnce(String message) {
        if (warned.add(message)) {
            surroundings.notes().warn(message);
        }
    }

    private Realtime realtime(Order order, BoardClock clock) {
        List<RealtimeFeed> own = new ArrayList<>();
        for (Location location : order.realtime()) {
            String name = order.realtime().size() == 1 ? "the live feed" : "live feed " + (own.size() + 1);
            own.add(feeds.computeIfAbsent(
                    List.of(location, clock),
                    key -> new RealtimeFeed(name, location, this::schedule, clock, surroundings)));
        }
        return combinations.computeIfAbsent(own, Realtime::new);
    }

    /** All that is asked for now, or was in the last reading. */
    private Needs needs() {
        return Needs.all(Stream.concat(
                        orders.values().stream().map(Order::needs),
                        Stream.ofNullable(schedule).map(Schedule::needs))
                .toList());
    }

    private Schedule read(Path path, Needs needs) throws IOException {
        try (Feed feed = Feed.open(path)) {
            return checked(new Schedule(feed, needs, surroundings.notes()));
        }
    }

    /** A version that lacks a stop which is on show will not do. */
    private Schedule checked(Schedule read) {
        orders.forEach((user, order) -> {
            if (user instanceof Board) {
                read.timetable(order.query().stop());
            }
        });
        return read;
    }

    private synchronized void use(Schedule next) {
        schedule = checked(next);
        warnedOfDates.set(false);
        feeds.values().forEach(source -> source.feed.readAnew());
    }

    private Duration reload(Timing timing) {
        synchronized (reading) {
            try {
                Schedule newer = origin.readNewer(path -> read(path, needs()), timing);
                if (newer != null) {
                    use(newer);
                    surroundings.notes().info("The new timetable is in use.");
                }
                lastError = null;
                outage = null;
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                String reason = (e instanceof OutOfMemoryError ? Origin.tooLarge() : e).getMessage();
                if (!Objects.equals(reason, lastError) && polling.timing() != null) {
                    surroundings
                            .notes()
                            .warn("the old timetable stays in use, since the new one is broken or away: " + reason);
                    lastError = reason;
                    failed(reason);
                }
            }
        }
        return origin.pause(timing);
    }

    private Condition condition() {
        Schedule known = schedule();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("validUntil", known.lastDay().toString());
        Optional.ofNullable(lastError).ifPresent(error -> details.put("lastError", error));
        Instant now = Objects.requireNonNull(anyClock).now(known.zone());
        return new Condition(known.outOfDate(now).orElse(null), details);
    }
}
