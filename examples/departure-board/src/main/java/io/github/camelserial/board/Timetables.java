package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Feed;
import io.github.camelserial.board.gtfs.Halt;
import io.github.camelserial.board.gtfs.Timetable;
import io.github.camelserial.board.gtfs.TimetableReader;
import io.github.camelserial.cli.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The timetables of all signs, read in one go, and again when the feed is replaced. */
final class Timetables {
    private final @Nullable Path gtfs;
    private final Set<String> stops;
    private final boolean live;
    private final Consumer<String> notes;
    private volatile Loaded loaded;
    private String version;

    private record Loaded(Map<String, Timetable> byStop, Map<String, List<Halt>> halts) {}

    /** Only {@code live} data needs all stops of each trip, which cost memory. */
    Timetables(@Nullable Path gtfs, Set<String> stops, boolean live, Consumer<String> notes) throws IOException {
        this.gtfs = gtfs;
        this.stops = stops;
        this.live = live;
        this.notes = notes;
        version = version(gtfs);
        loaded = read();
    }

    Timetable of(String stop) {
        return Objects.requireNonNull(loaded.byStop.get(stop));
    }

    List<Halt> halts(Departure departure) {
        return loaded.halts.getOrDefault(departure.run().tripId(), List.of());
    }

    /** A file that is still being written fails here, and is read again once it has changed further. */
    synchronized void reloadIfReplaced() {
        String now = version(gtfs);
        if (!now.equals(version)) {
            version = now;
            try {
                loaded = read();
                notes.accept("The new timetable is in use.");
            } catch (IOException | RuntimeException e) {
                notes.accept("Warning: the old timetable stays in use, since the new one is broken: "
                        + Failure.of(e).message());
            }
        }
    }

    private Loaded read() throws IOException {
        try (Feed feed = gtfs == null ? new DemoFeed() : Feed.open(gtfs)) {
            TimetableReader reader = new TimetableReader(feed, notes);
            Map<String, Timetable> byStop = reader.read(stops);
            return new Loaded(byStop, live ? reader.halts(byStop.values()) : Map.of());
        }
    }

    private static String version(@Nullable Path gtfs) {
        File[] files = gtfs == null
                ? new File[0]
                : Objects.requireNonNullElse(gtfs.toFile().listFiles(), new File[] {gtfs.toFile()});
        return Stream.of(files)
                .sorted()
                .map(file -> file.getName() + " " + file.length() + " " + file.lastModified())
                .collect(Collectors.joining());
    }
}
