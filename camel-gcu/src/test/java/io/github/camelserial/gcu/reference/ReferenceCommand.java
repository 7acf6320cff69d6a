package io.github.camelserial.gcu.reference;

import io.github.camelserial.gcu.reference.ReferenceSign.Spot;
import io.github.camelserial.gcu.reference.Row.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A command as a route writes it, and what it does to layer 0 of the reference. */
record ReferenceCommand(Map<String, Object> body, UnaryOperator<ReferenceSign> effect) {

    static ReferenceCommand text(int page, int line, String text) {
        return onLine(
                Map.of("operation", "text", "page", page, "line", line, "text", text),
                rows -> rows.set(line, new Row(Row.plain(text), Row.Life.FOR_GOOD, Row.Claim.NONE)));
    }

    static ReferenceCommand field(int page, int line, int from, int to, String text) {
        return onLine(
                Map.of("operation", "field", "page", page, "line", line, "from", from, "to", to, "text", text),
                rows -> rows.set(line, rows.get(line).withField(new Cell(from, to, text))));
    }

    static ReferenceCommand clearLine(int page, int line) {
        return onLine(Map.of("operation", "clearLine", "page", page, "line", line), rows -> rows.set(line, Row.BLANK));
    }

    static ReferenceCommand insertLine(int page, int line) {
        return onLine(Map.of("operation", "insertLine", "page", page, "line", line), rows -> rows.add(line, Row.BLANK));
    }

    static ReferenceCommand removeLine(int page, int line) {
        return onLine(Map.of("operation", "removeLine", "page", page, "line", line), rows -> {
            rows.remove(line);
            rows.add(Row.BLANK);
        });
    }

    static ReferenceCommand copyPage(int from, int to) {
        return new ReferenceCommand(
                Map.of("operation", "copyPage", "from", from, "to", to), sign -> write(sign, to, read(sign, from)));
    }

    static ReferenceCommand showPages(List<Integer> pages) {
        List<Map<String, Integer>> steps =
                pages.stream().map(page -> Map.of("page", page, "seconds", 5)).toList();
        return new ReferenceCommand(Map.of("operation", "showPages", "pages", steps), sign -> sign.showing(pages));
    }

    /** {@code reset} or {@code configure}. */
    static ReferenceCommand blanking(String operation) {
        return new ReferenceCommand(
                Map.of("operation", operation),
                sign -> sign.edit(rows -> rows.keySet().removeIf(spot -> spot.layer() == 0))
                        .showing(List.of()));
    }

    /** A command for a line that the sign lacks changes nothing. */
    private static ReferenceCommand onLine(Map<String, Object> body, Consumer<List<Row>> change) {
        int page = (Integer) body.get("page");
        int line = (Integer) body.get("line");
        return new ReferenceCommand(body, sign -> {
            List<Row> rows = read(sign, page);
            if (line < sign.height()) {
                change.accept(rows);
            }
            return write(sign, page, rows);
        });
    }

    private static List<Row> read(ReferenceSign sign, int page) {
        List<Row> rows = new ArrayList<>();
        for (int line = 0; line < sign.height(); line++) {
            rows.add(sign.rows().getOrDefault(new Spot(0, page, line), Row.BLANK));
        }
        return rows;
    }

    private static ReferenceSign write(ReferenceSign sign, int page, List<Row> rows) {
        return sign.edit(all -> {
            for (int line = 0; line < rows.size(); line++) {
                all.put(new Spot(0, page, line), rows.get(line));
            }
        });
    }
}
