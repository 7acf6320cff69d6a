package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import io.github.camelserial.common.text.Unmappable;
import org.jspecify.annotations.Nullable;

/** Command 01: shows 1 to 252 digits through the display's character generator. A point or colon joins the digit before it. */
public record Text(
        @Default("1") int line,
        @Default("1") int column,
        String text,
        @Nullable Boolean persist,
        @Nullable Boolean acknowledge)
        implements Change {
    static final int CODE = 0x01;

    public Text {
        Meandr.checkCell(line, column);
        if (text.isEmpty()) {
            throw new IllegalArgumentException("text is empty; the operation clear blanks a cell");
        }
    }

    public Text(int line, int column, String text) {
        this(line, column, text, null, null);
    }

    /** The same command with only characters that the display has. */
    public Text fit(Unmappable unmappable) {
        return new Text(line, column, Glyphs.fit(text, unmappable), persist, acknowledge);
    }

    @Override
    public Text with(boolean persist, boolean acknowledge) {
        return new Text(line, column, text, persist, acknowledge);
    }

    @Override
    public int code() {
        return Meandr.variant(CODE, this);
    }

    @Override
    public Bytes arguments() {
        Bytes codes = Glyphs.characters(text);
        Check.range("the number of digits", codes.length(), 1, Meandr.MOST_DIGITS);
        return Meandr.reverse(codes);
    }
}
