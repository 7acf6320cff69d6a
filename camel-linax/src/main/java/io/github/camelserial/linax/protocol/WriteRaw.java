package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import io.github.camelserial.common.text.Typed;
import java.util.Collection;
import java.util.Optional;

/** Writes bytes to a field, unchecked. {@code data} is {@link Bytes}, a byte array, hex text or a list of numbers. */
public record WriteRaw(int field, @Default("0") int offset, Object data) implements LinaxCommand {
    public WriteRaw {
        Check.u8("field", field);
        Check.u16("offset", offset);
        if (Linax.isReadOnly(field)) {
            throw new IllegalArgumentException("field " + field + " is read-only");
        }
        // Converted here, since the usual errors would quote what may be the password.
        Bytes bytes = convert(data)
                .orElseThrow(() -> new IllegalArgumentException(
                        "data must be hex text, two digits a byte, or a list of numbers from 0 to 255"));
        Check.range("the length of data", bytes.length(), 1, Linax.MOST_DATA);
        data = bytes;
    }

    /** The data. */
    public Bytes bytes() {
        return (Bytes) data;
    }

    @Override
    public boolean service() {
        return true;
    }

    @Override
    public boolean repeatable() {
        return false;
    }

    @Override
    public String toString() {
        return "WriteRaw[" + new ReadRaw.Data(field, offset, bytes()) + "]";
    }

    static Optional<Bytes> convert(Object data) {
        try {
            if (data instanceof Collection<?> items) {
                return Optional.of(Bytes.of(items.stream()
                        .mapToInt(item -> Check.u8("data", Typed.whole("data", String.valueOf(item))))
                        .toArray()));
            }
            return Optional.of(data instanceof byte[] array ? Bytes.copyOf(array) : Bytes.hex(data.toString()));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
