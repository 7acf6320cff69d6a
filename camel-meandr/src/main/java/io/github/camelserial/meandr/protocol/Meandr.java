package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The limits and the building blocks that all commands share. */
@Internal
public final class Meandr {
    /** The highest address of a display; the lowest is 1. */
    public static final int LAST_ADDRESS = 0xFD;

    /** The most digits that one frame carries. */
    public static final int MOST_DIGITS = 252;

    /** The most settings that one answer carries. */
    static final int MOST_SETTINGS = 248;

    static final int NO_EEPROM = 0x20;
    static final int NO_ANSWER = 0x80;

    private Meandr() {}

    /** The serial number as eight digits, if that is what it has apart from spaces. */
    public static String checkSerialNumber(String serialNumber) {
        String digits = serialNumber.replace(" ", "").toLowerCase(Locale.ROOT);
        if (!digits.matches("\\p{XDigit}{8}")) {
            throw new IllegalArgumentException(
                    "serialNumber must be eight digits, such as \"00031850\", but is " + Names.quote(serialNumber));
        }
        return digits;
    }

    /** Turns reading order into the order on the wire, where the last digit comes first, and back. */
    public static Bytes reverse(Bytes digits) {
        return Bytes.of(IntStream.range(0, digits.length())
                .map(i -> digits.get(digits.length() - 1 - i))
                .toArray());
    }

    static void checkCell(int line, int column) {
        Check.range("line", line, 1, 0xFF);
        Check.range("column", column, 1, 0xFF);
    }

    static int variant(int code, Change change) {
        return code | (change.persists() ? 0 : NO_EEPROM) | (change.acknowledges() ? 0 : NO_ANSWER);
    }

    static Bytes serialBytes(@Nullable String serialNumber) {
        return serialNumber == null ? Bytes.EMPTY : Bytes.hex(serialNumber);
    }
}
