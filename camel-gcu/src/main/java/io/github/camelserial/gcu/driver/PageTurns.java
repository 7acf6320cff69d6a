package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.gcu.protocol.GcuCommand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * One page of a sign with its passages set. A passage that needs more than one page makes the page take turns: each
 * turn has the next part of that passage, and all other lines again. So a heading stays while a notice goes on below it.
 */
final class PageTurns {

    private final Map<Integer, Placed> byLine = new HashMap<>();

    /** A passage on the lines that it shows on. */
    private record Placed(Passage passage, List<Integer> lines, SetPassage set) {

        /** A text that wraps flows around lines that something else covers. Any other lies beneath them. */
        SetPassage.SetRow row(int turn, int line) {
            return set.row(turn, passage.wraps() ? lines.indexOf(line) : line - passage.line());
        }

        int turns() {
            return set.pages().size();
        }
    }

    /** {@code cells} are those of the page. */
    PageTurns(SortedMap<Place, Picture.Cell<GcuCommand>> cells, Metrics metrics) {
        cells.forEach((first, cell) -> {
            Passage passage = cell.content().passage();
            if (passage != null && !byLine.containsKey(first.index())) {
                List<Integer> lines = new ArrayList<>();
                cells.forEach((place, other) -> {
                    if (other.layer() == cell.layer()
                            && passage.equals(other.content().passage())) {
                        lines.add(place.index());
                    }
                });
                Placed placed = new Placed(passage, lines, SetPassage.of(passage, lines.size(), metrics));
                lines.forEach(line -> byLine.put(line, placed));
            }
        });
    }

    int count() {
        int count = 1;
        for (Placed placed : byLine.values()) {
            count = Math.max(count, placed.turns());
        }
        return count;
    }

    /** How long each turn shows: the longest time that one of its passages asks for. */
    double seconds() {
        return byLine.values().stream()
                .filter(placed -> placed.turns() > 1)
                .mapToDouble(placed -> placed.passage.style().timeOfEachPage().toMillis() / 1000.0)
                .max()
                .orElse(0);
    }

    /** What a line's cell comes to in a turn. */
    Picture.Cell<GcuCommand> set(int turn, int line, Picture.Cell<GcuCommand> cell) {
        Placed placed = byLine.get(line);
        return placed == null
                ? cell
                : new Picture.Cell<>(placed.row(turn, line).content(), cell.layer(), cell.timed(), cell.expires());
    }

    /** The lines on which a cell is missing, or the last of a passage that needs more than that many turns. */
    List<Integer> cutLines(int turns) {
        List<Integer> lines = new ArrayList<>(0);
        byLine.forEach((line, placed) -> {
            boolean cut = placed.turns() > turns && line.equals(placed.lines.get(placed.lines.size() - 1));
            for (int turn = 0; turn < turns; turn++) {
                cut |= placed.row(turn, line).lost();
            }
            if (cut) {
                lines.add(line);
            }
        });
        return lines;
    }
}
