package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.gtfs.Feed;
import io.github.camelserial.timetable.gtfs.Needs;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.model.Rule;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A timetable, read in one go for all its stops, and again when it is replaced. */
final class GtfsSource extends Source {

    /** Routes that are added one after the other are this close, and share one reading. */
    private static final Duration BETWEEN_ADDITIONS = Duration.ofMillis(200);

    /** A stop that has not come back by then is not just part of a route that restarts. */
    private static final Duration AFTER_REMOVALS = Duration.ofSeconds(5);

    private final String label;
    private final Origin origin;
    private final Services services;
    private final Polling polling;
    private final Map<List<Object>, RealtimeFeed> feeds = new ConcurrentHashMap<>();
    private final Gathering additions;
    private final Gathering removals;
    private final Map<List<Object>, Realtime> combinations = new ConcurrentHashMap<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean warnedOfDates = new AtomicBoolean();

    /** Held through a download, which a board whose stop is known already must not wait for. */
    private final Object reading = new Object();

    private volatile @Nullable Schedule schedule;
    private volatile @Nullable BoardClock anyClock;
    private volatile @Nullable String lastError;
    private volatile @Nullable IOException outage;

    GtfsSource(Location location, @Nullable Path cache, Services services) {
        this.label = location.label();
        this.origin = location.isUrl()
                ? new UrlOrigin(location, cache, services, this::failed)
                : new FileOrigin(location.path());
        this.services = services;
        polling = new Polling(services, label, this::condition, this::reload);
        additions = new Gathering(services.threads(), BETWEEN_ADDITIONS, this::review);
        removals = new Gathering(services.threads(), AFTER_REMOVALS, this::review);
    }

    /** The first board waits for the reading. A later one with a new stop is only checked, and is ready after the next. */
    @Override
    GtfsBoard open(Order order, BoardClock clock) throws IOException {
        if (schedule == null) {
            synchronized (reading) {
                if (schedule == null) {
                    Needs needs = Needs.all(List.of(needs(), order.needs()));
                    use(origin.read(path -> read(path, needs), order.download()));
                }
            }
        }
        Schedule known = schedule();
        for (String stop : order.query().stops()) {
            known.mistake(stop).ifPresent(mistake -> {
                throw mistake;
            });
        }
        List<String> unchecked = order.query().stops().stream()
                .filter(stop -> !known.needs().stops().contains(stop) && known.stop(stop) == null)
                .toList();
        if (!unchecked.isEmpty()) {
            try (Feed feed = Feed.open(origin.path())) {
                Schedule.checkStops(feed, unchecked, Notes.lines(note -> {}));
            }
        }
        return attach(order, clock);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    void withdraw(Object user) {
        if (orders.remove(user) != null && !orders.isEmpty()) {
            removals.request();
        }
    }

    private synchronized GtfsBoard attach(Order order, BoardClock clock) {
        CompletableFuture<?> read =
                schedule().needs().cover(order.needs()) ? CompletableFuture.completedFuture(null) : additions.request();
        GtfsBoard board = new GtfsBoard(this, order, realtime(order, clock), clock, read);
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
        withdraw(board);
        if (!polling.isUsed()) {
            additions.abandon();
        }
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
            services.notes().warn(problem);
        }
    }

    /** For what each board of one stop would say again. */
    void warnOnce(String message) {
        if (warned.add(message)) {
            services.notes().warn(message);
        }
    }

    private Realtime realtime(Order order, BoardClock clock) {
        List<RealtimeFeed> own = new ArrayList<>();
        for (Location location : order.realtime()) {
            String name = order.realtime().size() == 1 ? "the live feed" : "live feed " + (own.size() + 1);
            own.add(feeds.computeIfAbsent(
                    List.of(location, clock),
                    key -> new RealtimeFeed(name, location, this::schedule, clock, services)));
        }
        boolean blocks = order.query().follows(Rule.BLOCKS);
        return combinations.computeIfAbsent(List.of(own, blocks), key -> new Realtime(own, blocks));
    }

    /** Why the last reading has failed, if it has. */
    Optional<String> lastError() {
        return Optional.ofNullable(lastError);
    }

    private synchronized Needs needs() {
        return Needs.all(orders.values().stream().map(Order::needs).toList());
    }

    private Schedule read(Path path, Needs needs) throws IOException {
        try (Feed feed = Feed.open(path)) {
            return new Schedule(feed, needs, services.notes());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private synchronized void use(Schedule next) {
        schedule = next;
        warnedOfDates.set(false);
        feeds.values().removeIf(source -> !source.feed.isUsed());
        combinations.values().removeIf(realtime -> !realtime.feeds.stream().allMatch(source -> source.feed.isUsed()));
        feeds.values().forEach(source -> source.feed.widen());
        // A stop that had left when the reading began may be back by now.
        if (!next.needs().cover(needs())) {
            additions.request();
        }
        services.changed().run();
    }

    /** Reads the timetable again if stops have been added, or if a quarter of its stops are no longer shown. */
    private void review() {
        synchronized (reading) {
            Needs needs = needs();
            Timing timing = polling.timing();
            Needs met = schedule().needs();
            if (timing != null
                    && (!met.cover(needs)
                            || needs.stops().size() * 4 < met.stops().size() * 3)) {
                attempt(() -> origin.read(path -> read(path, needs), timing));
            }
        }
    }

    private interface Attempt {
        @Nullable
        Schedule read() throws IOException;
    }

    private Duration reload(Timing timing) {
        attempt(() -> {
            Schedule newer = origin.readNewer(path -> read(path, needs()), timing);
            if (newer != null) {
                services.notes().info("The new timetable is in use.");
            }
            return newer;
        });
        return origin.pause(timing);
    }

    private void attempt(Attempt attempt) {
        synchronized (reading) {
            try {
                Schedule next = attempt.read();
                if (next != null) {
                    use(next);
                }
                lastError = null;
                outage = null;
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                String reason = (e instanceof OutOfMemoryError ? Origin.tooLarge() : e).getMessage();
                if (!Objects.equals(reason, lastError) && polling.isUsed()) {
                    services.notes()
                            .warn("the old timetable stays in use, since the new one is broken or away: " + reason);
                    lastError = reason;
                    failed(reason);
                }
            }
        }
    }

    private Condition condition() {
        Schedule known = schedule();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("validUntil", known.lastDay().toString());
        details.put("stops", known.needs().stops().size());
        Optional.ofNullable(lastError).ifPresent(error -> details.put("lastError", error));
        Instant now = Objects.requireNonNull(anyClock).now(known.zone());
        return new Condition(known.outOfDate(now).orElse(null), details);
    }
}
