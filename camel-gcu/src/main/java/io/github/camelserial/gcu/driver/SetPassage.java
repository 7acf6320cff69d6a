package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.FittedRow;
import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A passage as the rows that one sign shows of it.
 *
 * @param pages the rows of each; there is at least one page
 * @param blank for the lines that are left over
 * @param mostFields on any of the pages
 * @param overlong the first cell that had to be shortened to go into a telegram, if there is one
 */
record SetPassage(
        List<List<SetRow>> pages,
        SetRow blank,
        int mostFields,
        @Nullable String overlong) {

    /** A row, and whether one of its cells has found no room. */
    record SetRow(Content<GcuCommand> content, boolean lost) {}

    /** The passage on that many lines of a sign. */
    static SetPassage of(Passage passage, int lines, Metrics metrics) {
        // Only a text that wraps depends on its number of lines.
        return passage.fittedBy(new Room(passage.wraps() ? lines : 1, metrics));
    }

    /** Refuses a passage that the sign cannot hold. */
    void check() {
        Passage.checkPages(pages.size());
        Typesetter.checkFields(mostFields);
        if (overlong != null) {
            throw new IllegalArgumentException(
                    "the row " + Names.quote(overlong) + " is too long for a telegram; overflow=wrap would break it");
        }
    }

    /** The row at that index in a turn of the page. A passage with fewer pages than there are turns starts over. */
    SetRow row(int turn, int index) {
        List<SetRow> rows = pages.get(turn % pages.size());
        return index < 0 || index >= rows.size() ? blank : rows.get(index);
    }

    private record Room(int lines, Metrics metrics) implements Passage.Fitting<SetPassage> {

        @Override
        public SetPassage fit(Passage passage) {
            Fitter fitter = metrics.fitter(passage.style());
            PageSize size = new PageSize(metrics.width(passage), lines, Telegrams.FIELDS_PER_PAGE, row -> 0, 0);
            List<List<SetRow>> pages = new ArrayList<>();
            List<String> overlong = new ArrayList<>(0);
            int mostFields = 0;
            for (List<FittedRow> page : PageSetter.set(passage, fitter, size)) {
                pages.add(page.stream()
                        .map(row -> set(passage, row, fitter, overlong))
                        .toList());
                mostFields = Math.max(
                        mostFields,
                        page.stream().mapToInt(row -> row.pieces().size()).sum());
            }
            return new SetPassage(
                    List.copyOf(pages),
                    new SetRow(new Content<>(List.of(), false, passage), false),
                    mostFields,
                    overlong.isEmpty() ? null : overlong.get(0));
        }

        private static SetRow set(Passage passage, FittedRow row, Fitter fitter, List<String> overlong) {
            List<Writing> writings = new ArrayList<>();
            for (FittedRow.Piece piece : row.pieces()) {
                StyledText sendable = piece.text();
                if (!Metrics.isSendable(sendable)) {
                    // A broadcast still shows so, on a sign that spells it with more letters than were checked.
                    overlong.add(sendable.text());
                    sendable = fitter.shorten(sendable, Fitter.ANY);
                }
                RichText text = Looks.rich(sendable);
                Column column = piece.column();
                writings.add(
                        passage.style().hasCells()
                                ? Typesetter.cell(text, column)
                                : Typesetter.wholeLine(text, column.align(), column.width()));
            }
            return new SetRow(new Content<>(Rows.of(writings).commands(), false, passage), row.lost());
        }
    }
}
