package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.FittedRow;
import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One page of a sign with its passages set. A passage that needs more than one page makes the page take turns: each
 * turn has the next part of that passage, and all other lines again. So a heading stays while a notice goes on below it.
 */
final class PageTurns {

    private final SortedMap<Integer, Picture.Cell<GcuCommand>> cells;
    private final Metrics metrics;
    private final Map<Integer, Placed> byLine = new HashMap<>();

    /** A passage on the lines that it shows on, as pages of rows. */
    private record Placed(Passage passage, List<Integer> lines, List<List<FittedRow>> pages) {

        /** A text that wraps flows around lines that something else covers. Any other lies beneath them. */
        @Nullable
        FittedRow row(int turn, int line) {
            List<FittedRow> rows = pages.get(turn % pages.size());
            int index = passage.wraps() ? lines.indexOf(line) : line - passage.line();
            return index < 0 || index >= rows.size() ? null : rows.get(index);
        }
    }

    /** {@code cells} are by line. */
    PageTurns(SortedMap<Integer, Picture.Cell<GcuCommand>> cells, Metrics metrics) {
        this.cells = cells;
        this.metrics = metrics;
        cells.forEach((first, cell) -> {
            Passage passage = cell.content().passage();
            if (passage != null && !byLine.containsKey(first)) {
                List<Integer> lines = cells.entrySet().stream()
                        .filter(other -> other.getValue().layer() == cell.layer()
                                && passage.equals(other.getValue().content().passage()))
                        .map(Map.Entry::getKey)
                        .toList();
                Placed placed = new Placed(passage, lines, set(passage, lines.size(), metrics));
                lines.forEach(line -> byLine.put(line, placed));
            }
        });
    }

    /** Refuses a passage that does not go onto that many lines. */
    static void check(Passage passage, int lines, Metrics metrics) {
        List<List<FittedRow>> pages = set(passage, lines, metrics);
        Passage.checkPages(pages.size());
        for (List<FittedRow> page : pages) {
            Typesetter.checkFields(
                    page.stream().mapToInt(row -> row.pieces().size()).sum());
            page.stream()
                    .flatMap(row -> row.pieces().stream())
                    .filter(piece -> !Metrics.isSendable(piece.text()))
                    .findFirst()
                    .ifPresent(piece -> {
                        throw new IllegalArgumentException(
                                "the row " + Names.quote(piece.text().text())
                                        + " is too long for a telegram; overflow=wrap would break it");
                    });
        }
    }

    private static List<List<FittedRow>> set(Passage passage, int lines, Metrics metrics) {
        return PageSetter.set(
                passage,
                metrics.fitter(passage.style()),
                new PageSize(metrics.width(passage), lines, Telegrams.FIELDS_PER_PAGE, row -> 0, 0));
    }

    int count() {
        return byLine.values().stream()
                .mapToInt(placed -> placed.pages.size())
                .max()
                .orElse(1);
    }

    /** How long each turn shows: the longest time that one of its passages asks for. */
    double seconds() {
        return byLine.values().stream()
                .filter(placed -> placed.pages.size() > 1)
                .mapToDouble(placed -> placed.passage.style().timeOfEachPage().toMillis() / 1000.0)
                .max()
                .orElse(0);
    }

    /** The cells of a turn, by line. */
    SortedMap<Integer, Picture.Cell<GcuCommand>> turn(int turn) {
        SortedMap<Integer, Picture.Cell<GcuCommand>> set = new TreeMap<>(cells);
        set.replaceAll((line, cell) -> {
            Placed placed = byLine.get(line);
            return placed == null
                    ? cell
                    : new Picture.Cell<>(
                            content(placed.passage, placed.row(turn, line)),
                            cell.layer(),
                            cell.timed(),
                            cell.expires());
        });
        return set;
    }

    /** The lines on which a cell is missing, or the last of a passage that needs more than that many turns. */
    IntStream cutLines(int turns) {
        return byLine.entrySet().stream()
                .filter(entry -> {
                    Placed placed = entry.getValue();
                    boolean last = entry.getKey().equals(placed.lines.get(placed.lines.size() - 1));
                    return (last && placed.pages.size() > turns)
                            || IntStream.range(0, turns)
                                    .mapToObj(turn -> placed.row(turn, entry.getKey()))
                                    .anyMatch(row -> row != null && row.lost());
                })
                .mapToInt(Map.Entry::getKey);
    }

    private Content<GcuCommand> content(Passage passage, @Nullable FittedRow row) {
        List<Writing> writings = new ArrayList<>();
        for (FittedRow.Piece piece : row == null ? List.<FittedRow.Piece>of() : row.pieces()) {
            // Only a broadcast can be too long by now, if this sign spells it with more letters than was checked.
            RichText text = Looks.rich(
                    Metrics.isSendable(piece.text())
                            ? piece.text()
                            : metrics.fitter(passage.style()).shorten(piece.text(), Fitter.ANY));
            Column column = piece.column();
            writings.add(
                    passage.style().hasCells()
                            ? Typesetter.cell(text, column)
                            : Typesetter.wholeLine(text, column.align(), column.width()));
        }
        return new Content<>(Rows.of(writings).commands(), false, passage);
    }
}
