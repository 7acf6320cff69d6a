package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;

/**
 * What a line holds, as a {@link Content}: its texts and fields, each as if for line 0 of page 0 so that a row is the
 * same wherever it is. They stand in the order in which they are written, a text first, since it erases the fields.
 */
final class Rows {
    private static final Comparator<Writing> ORDER =
            Comparator.<Writing, Boolean>comparing(Field.class::isInstance).thenComparingInt(Rows::from);

    private Rows() {}

    static Content<GcuCommand> of(List<Writing> writings) {
        List<Writing> row = new ArrayList<>(writings.size());
        writings.forEach(writing -> write(row, writing));
        return Content.of(row);
    }

    /** The row after that telegram. */
    static Content<GcuCommand> with(Content<GcuCommand> row, Writing written) {
        List<Writing> kept = new ArrayList<>(writings(row));
        write(kept, written);
        return new Content<>(List.copyOf(kept), row.partial() && written instanceof Field);
    }

    /** Does to a list of a line's texts and fields what the telegram does to the line. */
    static void write(List<Writing> row, Writing written) {
        row.removeIf(old -> erases(written, old));
        if (!written.text().isEmpty()) {
            row.add(at(written, 0, 0));
            row.sort(ORDER);
        }
    }

    static List<Writing> writings(Content<GcuCommand> row) {
        return row.commands().stream().map(Writing.class::cast).toList();
    }

    /** The row from left to right, with a tab for each of those fields' first columns that it passes. */
    static String plain(Content<GcuCommand> row, SortedSet<Integer> cellStarts) {
        StringBuilder text = new StringBuilder();
        int cell = -1;
        for (Writing writing : writings(row).stream()
                .sorted(Comparator.comparingInt(Rows::from))
                .toList()) {
            int next = Math.max(
                    cell + 1,
                    writing instanceof Field ? cellStarts.headSet(from(writing)).size() : 0);
            text.append("\t".repeat(next - Math.max(0, cell)))
                    .append(writing.text().plain());
            cell = next;
        }
        return text.toString();
    }

    /** A text replaces all of its line, and a field all that it touches. */
    static boolean erases(Writing later, Writing earlier) {
        return later instanceof Text || touches(earlier, from(later), to(later));
    }

    static boolean touches(Writing writing, int from, int to) {
        return from <= to(writing) && from(writing) <= to;
    }

    static Writing at(Writing writing, int page, int line) {
        if (writing.page() == page && writing.line() == line) {
            return writing;
        }
        return writing instanceof Text text
                ? new Text(page, line, text.column(), text.align(), text.text())
                : new Field(page, line, from(writing), to(writing), writing.align(), writing.text());
    }

    static int from(Writing writing) {
        if (writing instanceof Text text) {
            return text.align() == Align.RIGHT ? 0 : text.column();
        }
        return ((Field) writing).from();
    }

    static int to(Writing writing) {
        if (writing instanceof Text text) {
            return text.align() == Align.RIGHT ? text.column() : Integer.MAX_VALUE;
        }
        return ((Field) writing).to();
    }
}
