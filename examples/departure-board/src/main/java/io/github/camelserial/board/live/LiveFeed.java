package io.github.camelserial.board.live;

import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.Consumer;

/** The latest GTFS-Realtime message from a file or URL. One that is stale counts as none. */
public final class LiveFeed {
    /** Producers should refresh within a minute or two; beyond this, the timetable is the better guess. */
    private static final Duration STALE = Duration.ofMinutes(10);

    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int LARGEST = 64 << 20;

    static {
        // Protobuf warns at length that the bindings' old code is slow on a message that repeats a single field many
        // times. They never see one: refresh() has the runtime's own parser merge such repeats first.
        System.getProperties().putIfAbsent("com.google.protobuf.use_unsafe_pre22_gencode", "true");
    }

    private final String source;
    private final Map<String, String> headers;
    private final InstantSource clock;
    private final Consumer<String> notes;
    private volatile Updates updates = Updates.NONE;
    private volatile Instant made = Instant.EPOCH;
    private boolean failing;

    /** Neither the headers nor the URL are ever shown, since both may hold a key. */
    public LiveFeed(String source, Map<String, String> headers, InstantSource clock, Consumer<String> notes) {
        this.source = source;
        this.headers = Map.copyOf(headers);
        this.clock = clock;
        this.notes = notes;
    }

    public Updates updates() {
        return isStale() ? Updates.NONE : updates;
    }

    /** Reads the feed again. Trouble is reported once, and so is its end. */
    public synchronized void refresh() {
        String problem;
        try {
            FeedMessage message = FeedMessage.parseFrom(DynamicMessage.parseFrom(FeedMessage.getDescriptor(), read())
                    .toByteString());
            long timestamp = message.getHeader().getTimestamp();
            updates = new Updates(message);
            made = timestamp == 0 ? clock.instant() : Instant.ofEpochSecond(timestamp);
            problem = isStale() ? "is stale, from " + made : null;
        } catch (InvalidProtocolBufferException e) {
            problem = "is not GTFS-Realtime";
        } catch (IOException | IllegalArgumentException | DateTimeException e) {
            problem = "is unreachable ("
                    + (e instanceof Refusal ? e.getMessage() : e.getClass().getSimpleName()) + ")";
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

    private byte[] read() throws IOException {
        try (InputStream in = source.matches("(?i)https?://.*") ? request() : Files.newInputStream(Path.of(source))) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new Refusal("it is larger than 64 MB");
            }
            return bytes;
        }
    }

    private InputStream request() throws IOException {
        HttpURLConnection http = (HttpURLConnection) URI.create(source).toURL().openConnection();
        http.setConnectTimeout(TIMEOUT_MILLIS);
        http.setReadTimeout(TIMEOUT_MILLIS);
        // A redirect would take the key to another host.
        http.setInstanceFollowRedirects(headers.isEmpty());
        headers.forEach(http::setRequestProperty);
        if (http.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw new Refusal("HTTP status " + http.getResponseCode());
        }
        return http.getInputStream();
    }

    /** A failure whose message is our own, and so safe to show. */
    private static final class Refusal extends IOException {
        private static final long serialVersionUID = 1L;

        Refusal(String message) {
            super(message);
        }
    }
}
