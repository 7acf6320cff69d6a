package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;

/**
 * Telegram 11: replaces a whole line.
 *
 * @param page 0 to 9
 * @param line one byte
 * @param column one byte: where the text starts, or for {@link Align#RIGHT} where it ends
 * @param align any but {@link Align#SCROLL}
 * @param text at most 247 bytes, of which each change of look takes two
 */
public record Text(
        @Default("0") int page,
        @Default("0") int line,
        @Default("0") int column,
        @Default("left") Align align,
        RichText text)
        implements Writing {
    static final int CODE = 0x11;
    private static final int HEADER = 6;

    public Text {
        Telegrams.checkPlace(page, line);
        Check.u8("column", column);
        if (align == Align.SCROLL) {
            throw new IllegalArgumentException("align=scroll needs a field: use the operation field, or columns");
        }
        Telegrams.checkLength(HEADER + text.length());
    }

    /** Plain text from the left edge. */
    public Text(int page, int line, String text) {
        this(page, line, 0, Align.LEFT, RichText.of(text));
    }

    @Override
    public Text withText(RichText other) {
        return new Text(page, line, column, align, other);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE)
                .u8(align.ordinal(), page, line, column)
                .bytes(text.bytes())
                .toBytes();
    }

    static Text read(ByteReader in) {
        Align align = Telegrams.choice("align", Align.values(), in.u8());
        return new Text(in.u8(), in.u8(), in.u8(), align, RichText.read(in));
    }
}
