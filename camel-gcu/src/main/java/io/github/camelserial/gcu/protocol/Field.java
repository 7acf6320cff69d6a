package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Default;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Telegram 15: writes part of a line. Every field that it touches is erased whole.
 *
 * @param page 0 to 9
 * @param line one byte
 * @param from the first pixel column; two bytes
 * @param to the last pixel column; two bytes
 * @param align within those columns
 * @param text at most 244 bytes, of which each change of look takes two
 */
public record Field(
        @Default("0") int page,
        @Default("0") int line,
        int from,
        int to,
        @Default("left") Align align,
        RichText text) implements Writing {
    static final int CODE = 0x15;
    private static final int HEADER = 9;

    public Field {
        Telegrams.checkPlace(page, line);
        Telegrams.checkColumns(from, to);
        Telegrams.checkLength(HEADER + text.length());
    }

    /** Whether the two have a pixel column in common. */
    public boolean touches(Field other) {
        return from <= other.to && other.from <= to;
    }

    @Override
    public Field withText(RichText other) {
        return new Field(page, line, from, to, align, other);
    }

    @Override
    public Bytes payload() {
        return telegram(CODE);
    }

    /** As a record's own, but the place is compared ahead of the text, which is far dearer. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field that
                && from == that.from
                && to == that.to
                && line == that.line
                && page == that.page
                && align == that.align
                && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return Objects.hash(page, line, from, to, align, text);
    }

    Bytes telegram(int code) {
        return Telegrams.start(code)
                .u8(align.ordinal(), page, line)
                .u16(from)
                .u16(to)
                .bytes(text.bytes())
                .toBytes();
    }

    static Field read(ByteReader in) {
        Align align = Telegrams.choice("align", Align.values(), in.u8());
        return new Field(in.u8(), in.u8(), in.u16(), in.u16(), align, RichText.read(in));
    }
}
