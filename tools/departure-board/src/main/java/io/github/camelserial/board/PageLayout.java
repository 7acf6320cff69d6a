package io.github.camelserial.board;

import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.gcu.driver.Columns;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.timetable.BoardOptions;
import io.github.camelserial.timetable.layout.AlertLayout;
import io.github.camelserial.timetable.layout.Cell;
import io.github.camelserial.timetable.layout.Fitter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides a sign's width among the cells of a row, and its pages between departures and alerts. */
final class PageLayout {

    static final int MIN_WIDTH = 96;
    static final int MAX_WIDTH = 1024;
    static final int MAX_ROWS = 255;

    /** A page holds 100 fields, and the usual row takes three. */
    static final int MAX_ROWS_IN_COLUMNS = 33;

    static final String CHARSET = "IBM437";

    /** The manual gives no font. This is the usual 5x7 matrix with its gap. */
    private static final int CHARACTER_PIXELS = 6;

    private static final int FIELDS_PER_PAGE = 100;
    private static final int ALERT_PAGES = 9;
    private static final int DEPARTURE_SECONDS = 10;
    private static final int ALERT_SECONDS = 6;
    private static final int SHORTEST_NAME = 3;
    private static final int TIME_LENGTH = 5;
    private static final int LONGEST_CELL = 200;
    private static final Set<Cell> RIGHT = Set.of(Cell.TIME, Cell.SCHEDULED, Cell.MINUTES, Cell.PLATFORM);
    private static final Fitter SPELLING = new Fitter(List.of(), CharacterSet.of(Charset.forName(CHARSET)));

    private final SignPlan plan;
    private final List<Cell> cells;
    private final String columns;
    private final List<Integer> lengths;

    /** Unless the plan states columns, the line's fits the longest of the {@code lines}, up to a quarter of the width. */
    PageLayout(SignPlan plan, Set<String> lines) {
        this.plan = plan;
        cells = plan.look().cellList();
        String stated = plan.columns();
        columns = stated != null ? stated : columns(lengths(lines));
        lengths = Columns.parse(columns, Align.LEFT).areas().stream()
                .map(area -> Math.max(1, Math.min(LONGEST_CELL, (area.to() - area.from() + 1) / CHARACTER_PIXELS)))
                .toList();
    }

    /** The option that a {@code gcu} endpoint needs for the departures, if any. */
    String columnsOption() {
        return hasColumns() ? "&columns=" + columns : "";
    }

    /** The value of the {@code timetable} option {@code widths}. */
    String cellWidths() {
        return lengths.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    int rowLength() {
        return plan.width() / CHARACTER_PIXELS;
    }

    /** The cells ahead of the one that has room for a remark. */
    int remarkIndent() {
        return Math.max(0, cells.indexOf(Cell.DESTINATION));
    }

    /** The rows as the sign takes them: padded with spaces if it has too few fields for their cells. */
    String page(String rows) {
        return hasColumns() ? rows : rows.lines().map(this::padded).collect(Collectors.joining("\n"));
    }

    /** The pages of alerts, as far as the sign has pages for them. */
    static List<String> alertPages(String pages) {
        return pages.isEmpty()
                ? List.of()
                : Stream.of(pages.split("\f")).limit(ALERT_PAGES).toList();
    }

    static ShowPages sequence(int alertPages) {
        return alertPages == 0
                ? ShowPages.only(0)
                : new ShowPages(IntStream.rangeClosed(0, alertPages)
                        .mapToObj(page -> new ShowPages.Step(page, page == 0 ? DEPARTURE_SECONDS : ALERT_SECONDS))
                        .toList());
    }

    /** One text, broken into rows. */
    String notice(List<String> paragraphs) {
        return new AlertLayout(rowLength(), plan.rows(), SPELLING)
                .pages(paragraphs)
                .get(0);
    }

    private boolean hasColumns() {
        return plan.rows() * cells.size() <= FIELDS_PER_PAGE;
    }

    private String padded(String row) {
        String[] texts = row.split("\t", -1);
        return IntStream.range(0, texts.length)
                .mapToObj(i -> String.format("%-" + lengths.get(i) + "s", texts[i]))
                .collect(Collectors.joining(" "))
                .stripTrailing();
    }

    /** Names share what the other cells leave. */
    private List<Integer> lengths(Set<String> lines) {
        BoardOptions words = plan.look().options();
        List<Integer> fixed = cells.stream()
                .map(cell -> switch (cell) {
                    case LINE -> Math.min(Math.max(longest(lines.stream()), SHORTEST_NAME), rowLength() / 4);
                    case TIME, SCHEDULED -> TIME_LENGTH;
                    case MINUTES -> longest(Stream.of("00:00", "59 " + words.getMinText(), words.getNowText()));
                    case PLATFORM, DELAY -> SHORTEST_NAME;
                    case DESTINATION, VIA -> 0;
                })
                .toList();
        int names = Collections.frequency(fixed, 0);
        int spare = rowLength() - fixed.stream().mapToInt(length -> length + 1).sum() + 1;
        if (spare < names * SHORTEST_NAME) {
            throw new IllegalArgumentException(
                    "a width of " + plan.width() + " pixels is too narrow for the cells " + words.getCells()
                            + ", which need " + (rowLength() - spare + names * SHORTEST_NAME) * CHARACTER_PIXELS);
        }
        List<Integer> all = new ArrayList<>(fixed);
        for (int i = all.size() - 1; i >= 0; i--) {
            if (all.get(i) == 0) {
                all.set(i, spare / names);
                spare -= spare / names;
                names--;
            }
        }
        return all;
    }

    private static int longest(Stream<String> texts) {
        return texts.mapToInt(text -> SPELLING.spell(text).length()).max().orElse(0);
    }

    private String columns(List<Integer> characters) {
        StringJoiner all = new StringJoiner(",");
        int start = 0;
        for (int i = 0; i < cells.size(); i++) {
            int end = i == cells.size() - 1 ? plan.width() : (start + characters.get(i)) * CHARACTER_PIXELS;
            all.add(start * CHARACTER_PIXELS + "-" + (end - 1) + (RIGHT.contains(cells.get(i)) ? ":right" : ""));
            start += characters.get(i) + 1;
        }
        return all.toString();
    }
}
