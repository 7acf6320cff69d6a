package io.github.camelserial.board;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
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

    /** A repeated trip and its delay, in seconds. */
    private record Late(String trip, int first, int headway, int delay) {}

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

    /** A GTFS-Realtime message with no dates and no timestamp, which therefore holds on any day. */
    Path delays() throws IOException {
        ByteString message = nested(1, text(1, "2.0"));
        for (Late late : LATE) {
            for (int start = late.first(); start < Duration.ofDays(1).toSeconds(); start += late.headway()) {
                ByteString trip = text(1, late.trip()).concat(text(2, LocalTime.ofSecondOfDay(start) + ":00"));
                ByteString delay = field(5, UnknownFieldSet.Field.newBuilder().addVarint(late.delay()));
                ByteString update = nested(3, nested(1, trip).concat(delay));
                message = message.concat(nested(2, text(1, late.trip() + start).concat(update)));
            }
        }
        return Files.write(temporary(Files.createTempFile("departure-board", ".pb")), message.toByteArray());
    }

    private static ByteString text(int number, String text) {
        return nested(number, ByteString.copyFromUtf8(text));
    }

    private static ByteString nested(int number, ByteString bytes) {
        return field(number, UnknownFieldSet.Field.newBuilder().addLengthDelimited(bytes));
    }

    private static ByteString field(int number, UnknownFieldSet.Field.Builder value) {
        return UnknownFieldSet.newBuilder()
                .addField(number, value.build())
                .build()
                .toByteString();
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
