package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Unmappable;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Lays departures out on a sign, as line, destination and time. */
final class PageLayout {
    static final int MIN_WIDTH = 96;
    static final int MAX_WIDTH = 1024;
    static final int MAX_ROWS = 255;

    /** The manual gives no font. This is the usual 5x7 matrix with its gap. */
    private static final int CHARACTER_PIXELS = 6;

    /** A page holds 100 fields, and a row takes three. */
    private static final int MAX_ROWS_IN_COLUMNS = 33;

    private static final int MIN_LINE_LENGTH = 3;
    private static final int TIME_LENGTH = 5;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
    private static final CharacterSet CHARACTERS = CharacterSet.of(Charset.forName("IBM437"));

    private final int width;
    private final int rows;
    private final int lineLength;
    private final int destinationLength;

    /** The line's column fits the longest of the {@code lines}, up to a quarter of the width. */
    PageLayout(int width, int rows, Set<String> lines) {
        int length = width / CHARACTER_PIXELS;
        int longest =
                lines.stream().mapToInt(line -> spell(line).length()).max().orElse(0);
        this.width = width;
        this.rows = rows;
        this.lineLength = Math.min(Math.max(longest, MIN_LINE_LENGTH), length / 4);
        this.destinationLength = length - lineLength - TIME_LENGTH - 2;
    }

    /** The options that a {@code gcu} endpoint needs for these pages. */
    String endpointOptions() {
        String size = "width=" + width + "&simulatedLines=" + rows;
        if (rows > MAX_ROWS_IN_COLUMNS) {
            return size;
        }
        int destination = lineLength + 1;
        int time = destination + destinationLength + 1;
        return "columns=" + column(0, lineLength) + "," + column(destination, destinationLength) + ","
                + time * CHARACTER_PIXELS + "-" + (width - 1) + ":right&" + size;
    }

    /** A text body for the endpoint. */
    String page(List<Departure> departures) {
        if (departures.isEmpty()) {
            return row("", "No departures", "");
        }
        return departures.stream()
                .map(departure -> row(departure.line(), departure.destination(), TIME.format(departure.time())))
                .collect(Collectors.joining("\n"));
    }

    private String row(String line, String destination, String time) {
        String format =
                rows > MAX_ROWS_IN_COLUMNS ? "%-" + lineLength + "s %-" + destinationLength + "s %s" : "%s\t%s\t%s";
        return String.format(format, shorten(line, lineLength), shorten(destination, destinationLength), time);
    }

    private static String column(int start, int length) {
        return start * CHARACTER_PIXELS + "-" + ((start + length) * CHARACTER_PIXELS - 1);
    }

    private static String shorten(String text, int length) {
        String spelt = spell(text);
        return spelt.length() <= length ? spelt : spelt.substring(0, length - 1).stripTrailing() + ".";
    }

    /** Comes before any measuring, since one character may become several. */
    private static String spell(String text) {
        return CHARACTERS.fit(text, Unmappable.TRANSLITERATE);
    }
}
