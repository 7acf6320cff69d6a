package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.gtd.protocol.Gtd;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ranges of characters into which a line's tab-separated cells go. */
final class Columns {
    private static final Pattern COLUMN = Pattern.compile("(\\d{1,5})\\s*-\\s*(\\d{1,5})(?::(\\w+))?");

    private final List<Column> columns = new ArrayList<>();

    private enum Align {
        LEFT,
        RIGHT,
        CENTER
    }

    private record Column(int from, int to, Align align) {}

    /** Reads {@code 1-5,7-34,36-40:right}. */
    Columns(String text) {
        for (String part : text.split(",", -1)) {
            Matcher range = COLUMN.matcher(part.strip());
            if (!range.matches()) {
                throw new IllegalArgumentException(
                        "columns must be character ranges such as 1-5,7-34,36-40:right, but has " + Names.quote(part));
            }
            String name = part.strip() + " in columns";
            int from = Check.range("the start of " + name, Integer.parseInt(range.group(1)), 1, Gtd.COLUMNS);
            int to = Check.range("the end of " + name, Integer.parseInt(range.group(2)), from, Gtd.COLUMNS);
            if (columns.stream().anyMatch(other -> from <= other.to && other.from <= to)) {
                throw new IllegalArgumentException("columns must not overlap, but " + part.strip() + " does");
            }
            String align = range.group(3);
            columns.add(new Column(
                    from, to, align == null ? Align.LEFT : Names.parse("alignment in columns", Align.class, align)));
        }
    }

    /** The line of that number, from 1, with spaces between its cells. */
    String fill(int number, List<String> cells) {
        if (cells.size() > columns.size()) {
            throw new IllegalArgumentException(
                    "line " + number + " has " + cells.size() + " cells, but columns names " + columns.size());
        }
        StringBuilder line = new StringBuilder(" ".repeat(Gtd.COLUMNS));
        for (int i = 0; i < cells.size(); i++) {
            Column column = columns.get(i);
            String cell = cells.get(i);
            int room = column.to - column.from + 1;
            if (cell.length() > room) {
                throw new IllegalArgumentException("cell " + (i + 1) + " of line " + number + " has " + cell.length()
                        + " characters, but the column " + column.from + "-" + column.to + " has room for " + room);
            }
            int indent = switch (column.align) {
                case LEFT -> 0;
                case RIGHT -> room - cell.length();
                case CENTER -> (room - cell.length()) / 2;
            };
            int start = column.from - 1 + indent;
            line.replace(start, start + cell.length(), cell);
        }
        return line.toString().stripTrailing();
    }
}
