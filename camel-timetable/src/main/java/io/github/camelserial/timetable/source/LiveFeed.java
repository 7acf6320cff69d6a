package io.github.camelserial.timetable.source;

import com.google.protobuf.ByteString;
import io.github.camelserial.common.json.Durations;
import io.github.camelserial.timetable.fetch.Fetcher;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.fetch.Validators;
import io.github.camelserial.timetable.model.FeedException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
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

/**
 * The latest message of a file or URL that is read again and again. Trouble is reported once, and so is its end.
 *
 * @param <T> what is kept of a message
 */
final class LiveFeed<T> {

    /** Producers should refresh within a minute or two; beyond this, the timetable is the better guess. */
    private static final Duration STALE = Duration.ofMinutes(10);

    /** The longest that a server can put the next request off. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    /** How long the first rows wait for live data. */
    static final Duration FIRST_WAIT = Duration.ofSeconds(10);

    private final Location location;
    private final Format<T> format;
    private final BoardClock clock;
    private final Services services;
    private final Polling polling;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean wholeWanted = new AtomicBoolean();
    private final Object fetching = new Object();

    private volatile @Nullable Reading<T> latest;
    private volatile @Nullable String problem;
    private volatile @Nullable IOException outage;
    private volatile Duration askedPause = Duration.ZERO;
    private volatile CompletableFuture<Boolean> attempt = new CompletableFuture<>();
    private volatile CompletableFuture<?> ready = attempt;
    private Validators validators = Validators.NONE;
    private final Gathering parsing;

    /** The latest message as it came, so that a stop which is added costs the server no request. */
    private @Nullable ByteString bytes;

    /** Whether the latest message was read for other stops than are now of interest. */
    private boolean outdated;

    /** What tells one kind of feed from another. */
    interface Format<T> {

        /** What messages call the feed, such as "the live feed". */
        String name();

        /** What passengers see without it. */
        String fallback();

        String accept();

        /** What to post; null for a GET. */
        default Fetcher.@Nullable Post post() {
            return null;
        }

        T parse(InputStream in) throws IOException;

        /** When the message says that it was made, or null. */
        @Nullable
        Instant made(T message);

        ZoneId zone(@Nullable T message);

        /** Figures for a health check. */
        Map<String, Object> details(T message);
    }

    /**
     * A message.
     *
     * @param made when it was made, or if it says nothing credible, when it was read
     */
    record Reading<T>(T message, Instant made) {}

    private record Parsed<T>(T message, @Nullable ByteString bytes) {}

    LiveFeed(Location location, Format<T> format, BoardClock clock, Services services) {
        this.location = location;
        this.format = format;
        this.clock = clock;
        this.services = services;
        parsing = new Gathering(services.threads(), Duration.ZERO, this::parseAgain);
        polling = new Polling(services, "live:" + location.label(), this::condition, timing -> {
            refresh(timing);
            return Collections.max(List.of(timing.interval(), askedPause));
        });
    }

    /** True for the first user, for whom the feed is read at once. */
    boolean acquire(Object user, Timing timing) {
        boolean first = polling.add(user, timing);
        if (first) {
            readAnew();
        }
        return first;
    }

    void release(Object user) {
        polling.remove(user);
    }

    boolean isUsed() {
        return polling.isUsed();
    }

    /** Goes through the latest message again soon, since other parts of it are now of interest. */
    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized void widen() {
        if (isUsed()) {
            CompletableFuture<Boolean> inTime = services.deadlines().within(FIRST_WAIT);
            parsing.request().thenRun(() -> inTime.complete(true));
            ready = CompletableFuture.allOf(ready, inTime);
        }
    }

    private void parseAgain() {
        synchronized (fetching) {
            Reading<T> held = latest;
            try {
                if (held != null && bytes != null) {
                    latest = new Reading<>(format.parse(bytes.newInput()), held.made());
                    services.changed().run();
                    return;
                }
            } catch (IOException e) {
                bytes = null;
            }
            if (held != null) {
                wholeWanted.set(true);
                refresh();
            }
        }
    }

    /** Reads the whole feed soon, changed or not. */
    private synchronized void readAnew() {
        CompletableFuture<Boolean> fresh = services.deadlines().within(FIRST_WAIT);
        CompletableFuture<Boolean> earlier = attempt;
        ready = fresh.thenAccept(inTime -> {
            earlier.complete(true);
            if (!inTime && latest == null && polling.timing() != null) {
                warnOnce(
                        "slow",
                        "has not arrived in " + Durations.format(FIRST_WAIT) + "; until it does, " + format.fallback());
            }
        });
        wholeWanted.set(true);
        attempt = fresh;
        polling.runIn(Duration.ZERO);
    }

    CompletableFuture<?> ready() {
        return ready;
    }

    @Nullable
    Reading<T> latest() {
        return latest;
    }

    boolean isFresh(Reading<T> reading) {
        return !reading.made().isBefore(now(reading.message()).minus(STALE));
    }

    /** What went wrong with the last attempt, with the feed's name. */
    Optional<String> problem() {
        return Optional.ofNullable(problem).map(text -> format.name() + " " + text);
    }

    /** How the present outage began, if there is one. */
    Stream<IOException> outage() {
        return Stream.ofNullable(outage);
    }

    void refresh() {
        Timing timing = polling.timing();
        if (timing != null) {
            refresh(timing);
        }
    }

    /** Says something about the feed the first time that the key comes up. */
    void warnOnce(String key, String message) {
        if (warned.add(key)) {
            services.notes().warn(format.name() + " " + message + where());
        }
    }

    private void refresh(Timing timing) {
        synchronized (fetching) {
            CompletableFuture<Boolean> awaited = attempt;
            if (wholeWanted.getAndSet(false)) {
                validators = Validators.NONE;
                outdated = true;
            }
            askedPause = Duration.ZERO;
            try {
                report(read(timing));
            } finally {
                awaited.complete(true);
                services.changed().run();
            }
        }
    }

    /** Returns what is wrong, or null. */
    private @Nullable String read(Timing timing) {
        try {
            Fetcher.Request request =
                    new Fetcher.Request(format.accept(), validators, timing.timeout(), timing.timeout(), format.post());
            Fetcher.Fetched<Parsed<T>> fetched = services.fetcher().read(location, request, this::parse);
            T message = fetched == null
                    ? Objects.requireNonNull(latest).message()
                    : fetched.content().message();
            Reading<T> reading = new Reading<>(message, made(message));
            if (isBehind(reading)) {
                return null;
            }
            validators = fetched == null ? validators : fetched.validators();
            bytes = fetched == null ? bytes : fetched.content().bytes();
            outdated = false;
            latest = reading;
            return isFresh(reading) ? null : "is stale, from " + reading.made().truncatedTo(ChronoUnit.SECONDS);
        } catch (FeedException e) {
            askedPause = Collections.min(List.of(e.pause(), LONGEST_PAUSE));
            return e.getMessage();
        } catch (OutOfMemoryError e) {
            return "does not fit the heap";
        }
    }

    private Parsed<T> parse(InputStream in) throws IOException {
        Recording recording = new Recording(in);
        return location.isUrl()
                ? new Parsed<>(format.parse(recording), recording.bytes())
                : new Parsed<>(format.parse(in), null);
    }

    /** One of a server's caches may lag behind the others, and would make the rows jump to and fro. */
    private boolean isBehind(Reading<T> reading) {
        Reading<T> held = latest;
        return held != null
                && !outdated
                && isFresh(held)
                && reading.made().isBefore(held.made())
                && held.made().equals(format.made(held.message()))
                && !held.made().isAfter(now(held.message()));
    }

    /** A time in the future counts from when it first came, so that a feed which stands still goes stale all the same. */
    private Instant made(T message) {
        Instant now = now(message);
        Instant stated = format.made(message);
        Reading<T> before = latest;
        if (stated == null || !stated.isAfter(now.plus(STALE))) {
            return Objects.requireNonNullElse(stated, now);
        }
        warnOnce("future", "is dated " + stated + ", in the future; one of the two clocks is wrong");
        return before != null && stated.equals(format.made(before.message())) ? before.made() : now;
    }

    private void report(@Nullable String trouble) {
        boolean news = (problem == null) != (trouble == null);
        problem = trouble;
        if (news) {
            outage = trouble == null
                    ? null
                    : new IOException(format.name() + " " + trouble + " (" + location.label() + ")");
        }
        if (!news || polling.timing() == null) {
            return;
        }
        String name = format.name();
        if (trouble == null) {
            services.notes().info(Character.toUpperCase(name.charAt(0)) + name.substring(1) + " is back" + where());
        } else {
            services.notes().warn(name + " " + trouble + "; without recent data, " + format.fallback() + where());
        }
    }

    private String where() {
        return " (" + location.label() + ").";
    }

    private Instant now(@Nullable T message) {
        return clock.now(format.zone(message));
    }

    private Condition condition() {
        Reading<T> reading = latest;
        if (reading == null) {
            return new Condition(problem().orElse(null), Map.of());
        }
        Map<String, Object> details = new LinkedHashMap<>(format.details(reading.message()));
        details.put(
                "ageSeconds",
                Math.max(
                        0,
                        Duration.between(reading.made(), now(reading.message())).toSeconds()));
        problem().ifPresent(text -> details.put("lastError", text));
        return new Condition(isFresh(reading) ? null : problem().orElse(format.name() + " is stale"), details);
    }
}
