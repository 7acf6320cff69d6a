package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.protocol.Glyphs;
import io.github.camelserial.meandr.protocol.MeandrCommand;
import io.github.camelserial.meandr.protocol.Segments;
import io.github.camelserial.meandr.protocol.Text;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a text body into the one command that shows it in a cell.
 *
 * @param asSegments whether the host draws the characters, rather than the display
 * @param digits the cell's width, or null if it is not known
 * @param unmappable for characters that seven segments cannot show
 */
@Internal
public record Typesetter(boolean asSegments, @Nullable Integer digits, Unmappable unmappable) {
    /** What the text says of a cell. */
    public TextBlock<MeandrCommand> set(String text, int line, int column, boolean acknowledge) {
        Change value = set(text, line, column).with(false, acknowledge);
        // Encoding it refuses a text that no frame holds.
        value.arguments();
        boolean empty = Texts.lines(text).stream().allMatch(String::isEmpty);
        return new TextBlock<>(line, new TreeMap<>(Map.of(column, DisplayModel.content(value))), false, empty);
    }

    private Change set(String text, int line, int column) {
        List<String> rows = Texts.lines(text);
        if (rows.size() > 1) {
            throw new IllegalArgumentException("the text has " + rows.size() + " rows, but a cell takes one");
        }
        String value = rows.isEmpty() ? "" : Glyphs.fit(rows.get(0), unmappable);
        if (value.isEmpty() && digits == null) {
            return new Clear(line, column);
        }
        Bytes codes = asSegments ? Glyphs.segments(value) : Glyphs.characters(value);
        String padding = " ".repeat(spare(Names.quote(value), codes.length()));
        return asSegments
                ? new Segments(line, column, Glyphs.segments(padding).concat(codes))
                : new Text(line, column, padding + value);
    }

    /** A command with its text fitted. It is not padded, but refused if it is too long. */
    public Change fit(Change change) {
        if (change instanceof Text text) {
            Text fitted = text.fit(unmappable);
            spare(Names.quote(fitted.text()), fitted.arguments().length());
            return fitted;
        } else if (change instanceof Segments segments) {
            spare("segments", segments.segments().length());
        }
        return change;
    }

    private int spare(String what, int needed) {
        if (digits != null && needed > digits) {
            throw new IllegalArgumentException(
                    what + " needs " + needed + " digits, but the cell has digits=" + digits);
        }
        return digits == null ? 0 : digits - needed;
    }
}
