package io.github.camelserial.gcu.sim;

import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.CurrentText;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.TextOverflow;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A sign's ten pages. Telegrams for lines that it does not have change nothing. */
final class PageMemory {
    private final int lines;
    private final Hardware hardware;
    private final List<List<List<Field>>> pages = new ArrayList<>();

    PageMemory(int lines, Hardware hardware) {
        this.lines = lines;
        this.hardware = hardware;
        clear();
    }

    void clear() {
        pages.clear();
        IntStream.range(0, Telegrams.PAGES)
                .forEach(page -> pages.add(new ArrayList<>(Collections.nCopies(lines, List.of()))));
    }

    /** The fields of a line, from left to right. */
    List<Field> line(int page, int line) {
        return line >= lines
                ? List.of()
                : pages.get(page).get(line).stream()
                        .map(field -> new Field(page, line, field.from(), field.to(), field.align(), field.text()))
                        .toList();
    }

    /** Stores the text, and returns the report of any overflow. */
    Optional<TextOverflow> write(Writing writing) {
        if (writing.line() >= lines) {
            return Optional.empty();
        }
        Field field = writing instanceof Text text ? area(text) : (Field) writing;
        List<List<Field>> page = pages.get(field.page());
        List<Field> kept = new ArrayList<>(writing instanceof Text ? List.of() : page.get(field.line()));
        kept.removeIf(field::touches);
        page.set(field.line(), kept);
        if (!field.text().isEmpty() && page.stream().mapToInt(List::size).sum() < Telegrams.FIELDS_PER_PAGE) {
            kept.add(field);
            kept.sort(Comparator.comparingInt(Field::from));
        }
        int hidden = writing.text().plain().length() - hardware.matrix.visible(field);
        return hidden <= 0 || field.align() == Align.SCROLL
                ? Optional.empty()
                : Optional.of(new TextOverflow(field.page(), field.line(), hidden, field.from(), field.to()));
    }

    /** Carries out a telegram that moves or clears lines, and ignores any other. */
    void edit(GcuCommand command) {
        if (command instanceof ClearLine clear && clear.line() < lines) {
            pages.get(clear.page()).set(clear.line(), List.of());
        } else if (command instanceof InsertLine insert && insert.line() < lines) {
            pages.get(insert.page()).add(insert.line(), List.of());
            pages.get(insert.page()).remove(lines);
        } else if (command instanceof RemoveLine remove && remove.line() < lines) {
            pages.get(remove.page()).remove(remove.line());
            pages.get(remove.page()).add(List.of());
        } else if (command instanceof CopyPage copy) {
            pages.set(copy.to(), new ArrayList<>(pages.get(copy.from())));
        }
    }

    /** What the sign answers: the field at that column or the next one to its right, else an empty one. */
    CurrentText read(ReadText query) {
        return CurrentText.of(line(query.page(), query.line()).stream()
                .filter(field -> field.to() >= query.column())
                .findFirst()
                .map(field -> field.withText(field.text().limit(Math.min(query.length(), visible(field)))))
                .orElseGet(() -> new Field(
                        query.page(), query.line(), query.column(), query.column(), Align.LEFT, RichText.EMPTY)));
    }

    private int visible(Field field) {
        return field.align() == Align.SCROLL ? Integer.MAX_VALUE : hardware.matrix.visible(field);
    }

    /** A whole line is kept as a field, whose header is three bytes longer: the very longest texts lose that much. */
    private Field area(Text text) {
        int from = text.align() == Align.RIGHT ? 0 : text.column();
        int to = text.align() == Align.RIGHT ? text.column() : Math.max(from, hardware.matrix.width() - 1);
        Field area = new Field(text.page(), text.line(), from, to, text.align(), RichText.EMPTY);
        int excess = area.payload().length() + text.text().length() - Telegrams.MAX_PAYLOAD;
        return area.withText(text.text().limit(text.text().plain().length() - Math.max(0, excess)));
    }
}
