package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** The cheapest telegrams that make a line what is wanted where it is. */
final class RowPlan {
    /** About what a link adds to each telegram, its answer included. */
    private static final int FRAME = 7;

    private static final int TEXT_HEADER = new Text(0, 0, "").payload().length();
    private static final int FIELD_HEADER =
            new Field(0, 0, 0, 0, Align.LEFT, RichText.EMPTY).payload().length();
    private static final ClearLine CLEAR = new ClearLine(0, 0);

    private static final Comparator<Field> BY_PLACE =
            Comparator.comparingInt(Field::from).thenComparingInt(Field::to);

    /** That of a telegram which clears or moves a line. */
    static final int LINE_COST = FRAME + CLEAR.payload().length();

    private RowPlan() {}

    /** That of its payload, in whatever character table. */
    static int length(Writing writing) {
        return (writing instanceof Text ? TEXT_HEADER : FIELD_HEADER)
                + writing.text().length();
    }

    /** In bytes on the wire. */
    static int cost(List<GcuCommand> telegrams) {
        int cost = 0;
        for (GcuCommand telegram : telegrams) {
            cost += telegram instanceof Writing writing ? FRAME + length(writing) : LINE_COST;
        }
        return cost;
    }

    /** The telegrams, as if for line 0 of page 0. */
    static List<GcuCommand> between(Row known, Content<GcuCommand> wanted) {
        if (known.shows(wanted)) {
            return List.of();
        } else if (wanted.commands().isEmpty()) {
            // No telegram is cheaper than the one that clears a line.
            return List.of(CLEAR);
        }
        List<GcuCommand> missing = new ArrayList<>(wanted.commands());
        missing.removeAll(known.sure());
        if (wanted.partial()) {
            return missing;
        }
        List<GcuCommand> rewrite = new ArrayList<>(wanted.commands());
        if (rewrite.get(0) instanceof Field) {
            rewrite.add(0, CLEAR);
        }
        if (known.open() || (!missing.isEmpty() && missing.get(0) instanceof Text)) {
            return rewrite;
        }
        return patchOr(rewrite, known, wanted, missing);
    }

    /** Erases the fields that have to go and writes the missing ones, unless the rewrite is cheaper or safer. */
    private static List<GcuCommand> patchOr(
            List<GcuCommand> rewrite, Row known, Content<GcuCommand> wanted, List<GcuCommand> missing) {
        SortedSet<Field> erasures = new TreeSet<>(BY_PLACE);
        for (Writing old : known.possible()) {
            if (old instanceof Field field) {
                if (!isOverwritten(field, missing) && !wanted.commands().contains(field)) {
                    erasures.add(field.withText(RichText.EMPTY));
                }
            } else if (!wanted.commands().contains(old)) {
                // How far a text reaches depends on the font, so no field is trusted to erase one.
                return rewrite;
            }
        }
        List<GcuCommand> patch = new ArrayList<>(erasures);
        patch.addAll(missing);
        return cost(patch) <= cost(rewrite) ? patch : rewrite;
    }

    private static boolean isOverwritten(Field old, List<GcuCommand> fields) {
        for (GcuCommand field : fields) {
            if (old.touches((Field) field)) {
                return true;
            }
        }
        return false;
    }

    /** A telegram of {@link #between}, for its place. */
    static GcuCommand at(GcuCommand telegram, int page, int line) {
        return telegram instanceof Writing writing ? Rows.at(writing, page, line) : new ClearLine(page, line);
    }
}
