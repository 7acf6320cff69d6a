package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;

/** Asks for bytes of a field. */
public record ReadRaw(int field, @Default("0") int offset, int count) implements LinaxQuery {
    public ReadRaw {
        Check.u8("field", field);
        Check.u16("offset", offset);
        Check.range("count", count, 1, Linax.MOST_DATA);
        if (field == Linax.PRINTER) {
            throw new IllegalArgumentException("field 241 is the printer: use printerQueue");
        }
    }

    @Override
    public boolean service() {
        return Linax.touchesPassword(field, offset);
    }

    /** The answer. */
    public record Data(int field, int offset, Bytes data) {
        @Override
        public String toString() {
            return "field " + field + ", offset " + offset + ": "
                    + (Linax.touchesPassword(field, offset) ? Parameter.HIDDEN : data);
        }
    }
}
