package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.driver.Columns;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lays departures out on a sign, as line, destination and time, and alerts as running prose. */
final class PageLayout {
    static final int MIN_WIDTH = 96;
    static final int MAX_WIDTH = 1024;
    static final int MAX_ROWS = 255;

    /** A page holds 100 fields, and a row takes three. */
    static final int MAX_ROWS_IN_COLUMNS = 33;

    /** The manual gives no font. This is the usual 5x7 matrix with its gap. */
    private static final int CHARACTER_PIXELS = 6;

    private static final int MIN_LINE_LENGTH = 3;
    private static final int TIME_LENGTH = 5;
    private static final int LONGEST_CELL = 200;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
    private static final CharacterSet CHARACTERS = CharacterSet.of(Charset.forName("IBM437"));

    private final SignPlan plan;
    private final String columns;
    private final int lineLength;
    private final int destinationLength;

    /** Unless the plan states columns, the line's fits the longest of the {@code lines}, up to a quarter of the width. */
    PageLayout(SignPlan plan, Set<String> lines) {
        this.plan = plan;
        int length = plan.width() / CHARACTER_PIXELS;
        int longest =
                lines.stream().mapToInt(line -> spell(line).length()).max().orElse(0);
        int line = Math.min(Math.max(longest, MIN_LINE_LENGTH), length / 4);
        int time = length - TIME_LENGTH;
        columns = Objects.requireNonNullElse(
                plan.columns(),
                column(0, line) + "," + column(line + 1, time - 1) + "," + time * CHARACTER_PIXELS + "-"
                        + (plan.width() - 1) + ":right");
        List<Field> areas = Columns.parse(columns, Align.LEFT).areas();
        lineLength = capacity(areas.get(0));
        destinationLength = capacity(areas.get(1));
    }

    /** The option that a {@code gcu} endpoint needs for the departures, if any. */
    String columnsOption() {
        return plan.rows() > MAX_ROWS_IN_COLUMNS ? "" : "&columns=" + columns;
    }

    /** A text body for the endpoint. */
    String page(List<Departure> departures) {
        if (departures.isEmpty()) {
            return row("", plan.noDepartures(), "");
        }
        return departures.stream()
                .map(departure -> row(departure.line(), destination(departure), TIME.format(departure.leaves())))
                .collect(Collectors.joining("\n"));
    }

    /** The alerts, broken into rows between words, as far as the page holds them. */
    String alerts(List<String> alerts) {
        int length = plan.width() / CHARACTER_PIXELS;
        Pattern row = Pattern.compile("\\S.{0," + (length - 1) + "}(?= |$)|\\S{" + length + "}");
        return alerts.stream()
                .flatMap(alert -> row.matcher(spell(alert)).results())
                .map(MatchResult::group)
                .limit(plan.rows())
                .collect(Collectors.joining("\n"));
    }

    private String destination(Departure departure) {
        if (!departure.cancelled()) {
            return departure.destination();
        }
        int room = destinationLength - spell(plan.cancelled()).length() - 1;
        return room < 2 ? plan.cancelled() : shorten(departure.destination(), room) + " " + plan.cancelled();
    }

    private String row(String line, String destination, String time) {
        String format = plan.rows() > MAX_ROWS_IN_COLUMNS
                ? "%-" + lineLength + "s %-" + destinationLength + "s %s"
                : "%s\t%s\t%s";
        return String.format(format, shorten(line, lineLength), shorten(destination, destinationLength), time);
    }

    private static int capacity(Field area) {
        return Math.max(1, Math.min(LONGEST_CELL, (area.to() - area.from() + 1) / CHARACTER_PIXELS));
    }

    private static String column(int start, int end) {
        return start * CHARACTER_PIXELS + "-" + (end * CHARACTER_PIXELS - 1);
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
