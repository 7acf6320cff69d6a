package io.github.camelserial.gcu.driver;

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

/**
 * What is on a line, wherever that line is.
 *
 * @param texts from left to right, each as if for line 0 of page 0
 * @param complete whether there is nothing else on it
 */
record Row(List<Writing> texts, boolean complete) {
    static final Row UNKNOWN = new Row(List.of(), false);
    static final Row EMPTY = new Row(List.of(), true);

    static Row of(List<Writing> texts) {
        Row row = EMPTY;
        for (Writing text : texts) {
            row = row.with(text);
        }
        return row;
    }

    /** The row after that telegram: a text replaces all, and a field those it touches. */
    Row with(Writing written) {
        Writing text = at(written, 0, 0);
        List<Writing> kept = new ArrayList<>(text instanceof Text ? List.of() : texts);
        kept.removeIf(other -> touches(text, other));
        if (!text.text().isEmpty()) {
            kept.add(text);
        }
        kept.sort(Comparator.comparingInt(Row::from));
        return new Row(List.copyOf(kept), complete || text instanceof Text);
    }

    /** The cheapest telegrams that make this row of the one that the sign has. */
    List<GcuCommand> from(Row known, int page, int line) {
        if (equals(known)) {
            return List.of();
        }
        List<Writing> missing =
                texts.stream().filter(text -> !known.texts.contains(text)).toList();
        if (!complete) {
            return place(missing, page, line);
        }
        List<GcuCommand> rewrite = new ArrayList<>();
        if (texts.stream().noneMatch(Text.class::isInstance)) {
            rewrite.add(new ClearLine(page, line));
        }
        rewrite.addAll(place(texts, page, line));
        if (!known.complete
                || missing.stream().anyMatch(Text.class::isInstance)
                || known.texts.stream().anyMatch(Text.class::isInstance)) {
            return rewrite;
        }
        List<Writing> changes = new ArrayList<>(missing);
        known.texts.stream()
                .filter(old -> !texts.contains(old) && missing.stream().noneMatch(text -> touches(text, old)))
                .forEach(old -> changes.add(old.withText(RichText.EMPTY)));
        List<GcuCommand> patch = place(changes, page, line);
        return patch.size() == 1 || PagePlan.cost(patch) <= PagePlan.cost(rewrite) ? patch : rewrite;
    }

    /** A text goes first, since it erases the fields beside it. */
    private static List<GcuCommand> place(List<Writing> texts, int page, int line) {
        return texts.stream()
                .sorted(Comparator.comparing(Field.class::isInstance))
                .<GcuCommand>map(text -> at(text, page, line))
                .toList();
    }

    private static Writing at(Writing text, int page, int line) {
        return text instanceof Text whole
                ? new Text(page, line, whole.column(), text.align(), text.text())
                : new Field(page, line, from(text), to(text), text.align(), text.text());
    }

    private static boolean touches(Writing a, Writing b) {
        return from(a) <= to(b) && from(b) <= to(a);
    }

    private static int from(Writing text) {
        return text instanceof Text whole ? (text.align() == Align.RIGHT ? 0 : whole.column()) : ((Field) text).from();
    }

    private static int to(Writing text) {
        return text instanceof Text whole
                ? (text.align() == Align.RIGHT ? whole.column() : Integer.MAX_VALUE)
                : ((Field) text).to();
    }
}
