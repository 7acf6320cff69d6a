package io.github.camelserial.board.live;

import io.github.camelserial.timetable.fetch.Deadlines;
import io.github.camelserial.timetable.fetch.Fetcher;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.fetch.Validators;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.model.FeedException;
import io.github.camelserial.timetable.realtime.Interest;
import io.github.camelserial.timetable.realtime.Predictions;
import io.github.camelserial.timetable.realtime.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;

/**
 * The latest GTFS-Realtime message from a file or URL. One that is stale counts as none.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
public final class LiveFeed {

    private static final Duration STALE = Duration.ofMinutes(10);
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final Location location;
    private final InstantSource clock;
    private final Consumer<String> notes;
    private volatile Updates updates = Updates.NONE;
    private volatile Instant made = Instant.EPOCH;
    private boolean failing;

    /** Neither the headers nor the URL are ever shown, since both may hold a key. */
    public LiveFeed(String source, Map<String, String> headers, InstantSource clock, Consumer<String> notes) {
        this.location = Location.of(source, "", headers);
        this.clock = clock;
        this.notes = notes;
    }

    public Updates updates() {
        return isStale() ? Updates.NONE : updates;
    }

    /** Reads the feed again. Trouble is reported once, and so is its end. */
    public synchronized void refresh() {
        String problem;
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try (Fetcher fetcher = new Fetcher(new Deadlines(timer), null)) {
            Fetcher.Request request = new Fetcher.Request(Snapshot.MEDIA_TYPES, Validators.NONE, TIMEOUT, TIMEOUT);
            Snapshot snapshot = Objects.requireNonNull(fetcher.read(
                            location,
                            request,
                            in -> Snapshot.read(
                                    in, Interest.ALL, Budget.ofHeap(), ZoneId.systemDefault(), location::mask)))
                    .content();
            made = Objects.requireNonNullElse(snapshot.made(), clock.instant());
            updates = new Updates(List.of(new Predictions.Message(snapshot, made.getEpochSecond())));
            problem = isStale() ? "is stale, from " + made : null;
        } catch (FeedException e) {
            problem = e.getMessage();
        } finally {
            timer.shutdownNow();
        }
        if (failing != (problem != null)) {
            notes.accept(
                    problem == null
                            ? "The live feed is back."
                            : "Warning: the live feed " + problem + "; without recent data, scheduled times show.");
        }
        failing = problem != null;
    }

    private boolean isStale() {
        return made.isBefore(clock.instant().minus(STALE));
    }
}
