package io.github.camelserial.board;

import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalTime;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Writes a feed of 500,000 trips with 10 stop times each, among 200,000 stops. Every tenth trip calls at the stop
 * {@code hub}, where it has no time. No two rows of a trip are adjacent, and its stops come out of order.
 */
final class LargeFeed {
    private static final int TRIPS = 500_000;
    private static final int STOPS = 200_000;
    private static final int[] SEQUENCES = {7, 2, 9, 4, 0, 5, 8, 1, 6, 3};

    private LargeFeed() {}

    static void write(Path folder) throws IOException {
        for (Map.Entry<String, String> file :
                new MadeUpFeed().add("stops.txt", "hub,Hub").files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        append(folder.resolve("stops.txt"), STOPS, stop -> "s" + stop + ",Stop " + stop);
        append(folder.resolve("trips.txt"), TRIPS, trip -> "r,daily,trip-" + trip + ",");
        for (int sequence : SEQUENCES) {
            append(folder.resolve("stop_times.txt"), TRIPS, trip -> stopTime(trip, sequence));
        }
    }

    /** Ten trips start each second from midnight, and take a minute from stop to stop. */
    private static String stopTime(int trip, int sequence) {
        if (trip % 10 == 0 && sequence == 4) {
            return "trip-" + trip + ",,,hub,4";
        }
        String time = LocalTime.ofSecondOfDay(trip / 10 + sequence * 60).toString();
        return "trip-" + trip + "," + time + "," + time + ",s" + (trip + sequence) % STOPS + "," + sequence;
    }

    private static void append(Path file, int rows, IntFunction<String> row) throws IOException {
        try (Writer out = Files.newBufferedWriter(file, StandardOpenOption.APPEND)) {
            for (int i = 0; i < rows; i++) {
                out.write(row.apply(i) + "\n");
            }
        }
    }
}
