package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.common.store.Tenure;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.common.text.Typed;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the notices as a text: its format, a line with the time of writing and the layers that signs may still have a notice on, and a line for each notice. */
@Internal
public final class NoticeStore implements AutoCloseable {

    private static final String FORMAT = "# camel-signs notices ";
    private static final String VERSION = "1";
    private static final String LAYERS = "layers";

    private static final String WRITTEN = "written";

    private final @Nullable StateStore store;
    private final @Nullable Tenure turn;
    private volatile Notices notices = Notices.NONE;
    private volatile Set<Integer> layers = Set.of();
    /** Whether the last write has failed, and may have got through all the same. */
    private boolean doubtful;

    private Instant written = Instant.EPOCH;

    /** Without a store it keeps them in memory, and without a {@code turn} it may always write. An {@link IOException} says why the stored ones cannot be had. */
    public NoticeStore(@Nullable StateStore store, @Nullable Tenure turn) throws IOException {
        this.store = store;
        this.turn = turn;
        List<String> texts = new ArrayList<>();
        try {
            if (store != null) {
                store.open((key, text) -> texts.add(text));
            }
            texts.forEach(this::read);
        } catch (IOException e) {
            close();
            throw e;
        } catch (IllegalArgumentException e) {
            close();
            throw new IOException(
                    store + " cannot be read: " + e.getMessage() + ". Move it away to start without its notices", e);
        }
    }

    public Notices notices() {
        return notices;
    }

    /** A notice may be withdrawn just before a crash, and so still lie on its signs at the next start. */
    public Set<Integer> layersInUse() {
        return layers;
    }

    /** A time that is known to have passed, for a machine that has started without the time of day. */
    public synchronized Instant written() {
        return written;
    }

    /** Stores them, and only then counts them as the present ones. */
    public synchronized void replace(Notices next, Instant now) throws IOException {
        if (doubtful || !next.equals(notices)) {
            write(next, Stream.concat(layers.stream(), next.list().stream().map(Notice::layer)), now);
        }
    }

    /** A write that was given up may still get through, and would count at the next start. This writes the present notices over it. */
    public synchronized void undoFailedWrite(Instant now) throws IOException {
        replace(notices, now);
    }

    /** Notes that every sign has been told what those notices come to. */
    public synchronized void settled(Notices told, Instant now) throws IOException {
        if (told.equals(notices)) {
            write(notices, notices.list().stream().map(Notice::layer), now);
        }
    }

    @Override
    public void close() throws IOException {
        if (store != null) {
            store.close();
        }
    }

    private void write(Notices next, Stream<Integer> used, Instant now) throws IOException {
        Set<Integer> nextLayers = used.collect(Collectors.toCollection(TreeSet::new));
        if (turn != null) {
            turn.check();
        }
        doubtful = true;
        if (store != null) {
            store.write(Map.of(
                    NoticeFile.KEY,
                    Stream.concat(
                                    Stream.of(
                                            FORMAT + VERSION,
                                            Json.write(new TreeMap<>(Map.of(LAYERS, nextLayers, WRITTEN, now)))),
                                    next.list().stream().map(Json::write))
                            .collect(Collectors.joining("\n", "", "\n"))));
        }
        notices = next;
        layers = nextLayers;
        written = now;
        doubtful = false;
    }

    private void read(String text) {
        List<String> lines =
                Texts.clean(text).lines().filter(line -> !line.isBlank()).toList();
        if (lines.size() < 2 || !lines.get(0).equals(FORMAT + VERSION)) {
            throw new IllegalArgumentException("it is not of version " + VERSION + ", which this release reads");
        }
        layers = fields(lines.get(1)).get(LAYERS) instanceof List<?> listed
                ? listed.stream().map(layer -> Typed.whole(LAYERS, layer)).collect(Collectors.toSet())
                : Set.of();
        written = Objects.requireNonNullElse(
                NoticeFields.instant(WRITTEN, fields(lines.get(1)).get(WRITTEN), () -> ZoneOffset.UTC), written);
        for (String line : lines.subList(2, lines.size())) {
            notices = notices.with(NoticeFields.read(fields(line), Instant.EPOCH, () -> ZoneOffset.UTC));
        }
    }

    private static Map<String, Object> fields(String line) {
        if (!(Json.parse(line) instanceof Map<?, ?> object)) {
            throw new IllegalArgumentException("a line is no JSON object");
        }
        Map<String, Object> fields = new HashMap<>();
        object.forEach((name, value) -> fields.put(String.valueOf(name), value));
        return fields;
    }
}
