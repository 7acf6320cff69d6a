package io.github.camelserial.board;

import io.github.camelserial.board.DemoDelays.Late;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A made-up station with two platforms, served round the clock on every day, as files in a temporary folder. */
final class DemoFeed implements Closeable {

    static final String STATION = "market";
    static final List<String> PLATFORMS = List.of("market-1", "market-2");

    private static final List<String> TABLES =
            List.of("agency", "calendar", "frequencies", "routes", "stop_times", "stops", "trips");

    /** The lines that run late, in step with {@code frequencies.txt}. */
    private static final List<Late> LATE =
            List.of(new Late("14-out", 60, 360, 180), new Late("X7-back", 180, 480, 300));

    private final Deque<Path> files = new ArrayDeque<>();

    Path timetable() throws IOException {
        // An offset and not a zone: where the clocks change, a 24-hour service has an hour missing or doubled.
        String offset = OffsetDateTime.now(ZoneId.systemDefault()).getOffset().getId();
        Path folder = temporary(Files.createTempDirectory("departure-board"));
        for (String table : TABLES) {
            try (InputStream resource = DemoFeed.class.getResourceAsStream("demo/" + table + ".txt")) {
                String text = new String(resource.readAllBytes(), StandardCharsets.UTF_8);
                Files.writeString(temporary(folder.resolve(table + ".txt")), text.replace("Etc/UTC", offset));
            }
        }
        return folder;
    }

    Path delays() throws IOException {
        return Files.write(temporary(Files.createTempFile("departure-board", ".pb")), DemoDelays.message(LATE));
    }

    /** A signal ends the process without closing this. */
    private Path temporary(Path file) {
        file.toFile().deleteOnExit();
        files.push(file);
        return file;
    }

    @Override
    public void close() throws IOException {
        while (!files.isEmpty()) {
            Files.deleteIfExists(files.pop());
        }
    }
}
