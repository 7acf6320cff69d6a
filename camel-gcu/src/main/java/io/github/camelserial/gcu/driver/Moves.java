package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import java.util.List;

/** The two telegrams that move lines. */
final class Moves {
    private Moves() {}

    /** The page whose lines the telegram moves, or -1. */
    static int pageOf(GcuCommand telegram) {
        if (telegram instanceof InsertLine insert) {
            return insert.page();
        }
        return telegram instanceof RemoveLine remove ? remove.page() : -1;
    }

    /** Does to a list of all lines what the telegram does to the sign. */
    static <T> void apply(GcuCommand move, List<T> lines, T blank) {
        if (move instanceof InsertLine insert && insert.line() < lines.size()) {
            lines.remove(lines.size() - 1);
            lines.add(insert.line(), blank);
        } else if (move instanceof RemoveLine remove && remove.line() < lines.size()) {
            lines.remove(remove.line());
            lines.add(blank);
        }
    }
}
