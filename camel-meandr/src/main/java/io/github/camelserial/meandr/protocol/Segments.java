package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import org.jspecify.annotations.Nullable;

/** Command 03: lights segments, a byte for each of 1 to 252 digits from the left. Bits 0 to 6 are A to G, and 7 is the point. */
public record Segments(
        @Default("1") int line,
        @Default("1") int column,
        Bytes segments,
        @Nullable Boolean persist,
        @Nullable Boolean acknowledge)
        implements Change {
    static final int CODE = 0x03;

    public Segments {
        Meandr.checkCell(line, column);
        Check.range("the number of digits in segments", segments.length(), 1, Meandr.MOST_DIGITS);
    }

    public Segments(int line, int column, Bytes segments) {
        this(line, column, segments, null, null);
    }

    @Override
    public Segments with(boolean persist, boolean acknowledge) {
        return new Segments(line, column, segments, persist, acknowledge);
    }

    @Override
    public int code() {
        return Meandr.variant(CODE, this);
    }

    @Override
    public Bytes arguments() {
        return Meandr.reverse(segments);
    }
}
