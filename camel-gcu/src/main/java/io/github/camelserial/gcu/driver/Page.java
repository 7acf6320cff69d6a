package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * What is on a page.
 *
 * @param rows from the top
 * @param rest what every line below them is
 */
record Page(List<Row> rows, Row rest) {
    static final Page UNKNOWN = new Page(List.of(), Row.UNKNOWN);
    static final Page EMPTY = new Page(List.of(), Row.EMPTY);

    Row row(int line) {
        return line < rows.size() ? rows.get(line) : rest;
    }

    Page with(int line, Row row) {
        return edit(line + 1, lines -> lines.set(line, row));
    }

    /** The page after a telegram for one of its lines, on a sign of that height. */
    Page after(GcuCommand command, int height) {
        if (command instanceof Writing text) {
            return with(text.line(), row(text.line()).with(text));
        } else if (command instanceof ClearLine clear) {
            return with(clear.line(), Row.EMPTY);
        } else if (command instanceof InsertLine insert && insert.line() < height) {
            return edit(height, lines -> Collections.rotate(lines.subList(insert.line(), height), 1))
                    .with(insert.line(), Row.EMPTY);
        } else if (command instanceof RemoveLine remove && remove.line() < height) {
            return edit(height, lines -> Collections.rotate(lines.subList(remove.line(), height), -1))
                    .with(height - 1, Row.EMPTY);
        }
        return this;
    }

    private Page edit(int size, Consumer<List<Row>> change) {
        List<Row> lines = new ArrayList<>(rows);
        lines.addAll(Collections.nCopies(Math.max(0, size - rows.size()), rest));
        change.accept(lines);
        return new Page(List.copyOf(lines), rest);
    }
}
