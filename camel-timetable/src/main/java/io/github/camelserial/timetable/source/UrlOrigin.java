package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.fetch.Fetcher;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.fetch.Validators;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.gtfs.StopException;
import io.github.camelserial.timetable.model.FeedException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A timetable on a server. A download replaces the copy on disk only after it has been read without an error. */
final class UrlOrigin implements Origin {

    private static final String ACCEPT = "application/zip, application/octet-stream;q=0.9, */*;q=0.1";
    private static final Duration LONGEST_DOWNLOAD = Duration.ofMinutes(30);
    private static final Duration RETRY = Duration.ofMinutes(1);

    /** The longest that a server can put the next request off. */
    private static final Duration LONGEST_PAUSE = Duration.ofHours(6);

    private final Location location;
    private final @Nullable Path folder;
    private final Services services;
    private final Consumer<String> onFallback;
    private volatile @Nullable StoredCopy copy;

    /** The version of the copy that was read last. Another process with the same cache folder may replace it. */
    private @Nullable Object inUse;

    private volatile Duration askedPause = Duration.ZERO;
    private volatile boolean unreachable;
    private volatile long askedAt = System.nanoTime();

    /** {@code onFallback} hears why the copy has to serve at the start. */
    UrlOrigin(Location location, @Nullable Path folder, Services services, Consumer<String> onFallback) {
        this.onFallback = onFallback;
        this.location = location;
        this.folder = folder;
        this.services = services;
    }

    /** With a copy at hand, a server gets no longer at the start than a live feed does. */
    @Override
    public Schedule read(Reader reader, Timing timing) throws IOException {
        boolean asked = copy != null;
        StoredCopy stored = copy();
        if (stored.exists()) {
            try {
                Schedule newer = asked ? null : download(reader, stored.validators(), timing, LiveFeed.FIRST_WAIT);
                if (newer != null) {
                    return newer;
                }
            } catch (IOException | IllegalArgumentException e) {
                services.notes().warn("the last good copy of the timetable is in use: " + e.getMessage());
                onFallback.accept(String.valueOf(e.getMessage()));
            }
            try {
                return readCopy(reader);
            } catch (StopException e) {
                throw e;
            } catch (IllegalArgumentException e) {
                services.notes().warn("the copy of the timetable is damaged, and is fetched again.");
                stored.delete();
            }
        }
        return Objects.requireNonNull(download(reader, Validators.NONE, timing, LONGEST_DOWNLOAD));
    }

    @Override
    public @Nullable Schedule readNewer(Reader reader, Timing timing) throws IOException {
        Schedule newer = download(reader, copy().validators(), timing, LONGEST_DOWNLOAD);
        return newer != null || StoredCopy.version(path()).equals(inUse) ? newer : readCopy(reader);
    }

    @Override
    public Path path() throws IOException {
        return copy().file();
    }

    private Schedule readCopy(Reader reader) throws IOException {
        Object version = StoredCopy.version(path());
        Schedule schedule = reader.read(path());
        inUse = version;
        return schedule;
    }

    @Override
    public Duration pause(Timing timing) {
        Duration usual = unreachable ? Collections.min(List.of(RETRY, timing.interval())) : timing.interval();
        Duration whole = Collections.max(List.of(usual, askedPause));
        // From the last request, so that a route which restarts often still gets a new timetable.
        return whole.minusNanos(System.nanoTime() - askedAt);
    }

    private @Nullable Schedule download(Reader reader, Validators known, Timing timing, Duration deadline)
            throws IOException {
        askedAt = System.nanoTime();
        StoredCopy stored = copy();
        Path part = stored.newPart();
        try {
            Fetcher.Fetched<Path> fetched = fetch(new Fetcher.Request(ACCEPT, known, timing.timeout(), deadline), part);
            if (fetched == null) {
                return null;
            } else if (stored.equalsFile(part)) {
                stored.note(fetched.validators());
                return null;
            }
            Schedule schedule = readPart(reader, part);
            // Operators publish the next period's timetable days ahead, at the same URL.
            Instant now = services.clock().instant();
            if (stored.exists() && schedule.isStillToCome(now)) {
                throw new IllegalArgumentException(schedule.outOfDate(now).orElseThrow());
            }
            Object version = StoredCopy.version(part);
            stored.replace(part, fetched.validators());
            inUse = version;
            return schedule;
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private Fetcher.@Nullable Fetched<Path> fetch(Fetcher.Request request, Path part) throws IOException {
        try {
            unreachable = false;
            askedPause = Duration.ZERO;
            return services.fetcher().read(location, request, in -> StoredCopy.write(in, part));
        } catch (FeedException e) {
            unreachable = true;
            askedPause = Collections.min(List.of(e.pause(), LONGEST_PAUSE));
            throw new IOException("the timetable's URL " + e.getMessage(), e);
        } finally {
            askedAt = System.nanoTime();
        }
    }

    private static Schedule readPart(Reader reader, Path part) throws IOException {
        try {
            return reader.read(part);
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            throw message.contains(part.toString())
                    ? new IllegalArgumentException(
                            message.replace(part.toString(), "what the timetable's URL sends"), e)
                    : e;
        }
    }

    private StoredCopy copy() throws IOException {
        if (copy == null) {
            copy = new StoredCopy(location.address(), folder, services.notes());
        }
        return copy;
    }
}
