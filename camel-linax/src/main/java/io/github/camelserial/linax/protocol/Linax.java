package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers that the manual fixes. */
@Internal
public final class Linax {
    public static final int LAST_ADDRESS = 126;
    public static final int BROADCAST = 132;
    /** The characters in a printed line. */
    public static final int LINE_LENGTH = 16;
    /** The most data that a telegram's length byte leaves room for. */
    static final int MOST_DATA = 242;

    public static final int SYSTEM = 0x10;
    public static final int TEXTS = 0x17;
    public static final int CLOCK = 0x1C;
    static final int CALIBRATION = 0x1D;
    public static final int STATUS = 0x1E;
    public static final int PRINTER = 0xF1;
    /** The recorder's own character set, codes 12 to 129. */
    public static final CharacterSet CHARACTERS = characters();

    private Linax() {}

    /** Whether the recorder ignores writes to that field. */
    public static boolean isReadOnly(int field) {
        return field == CALIBRATION || field == STATUS;
    }

    /** Whether an access that starts there includes a byte of the password. */
    public static boolean touchesPassword(int field, int offset) {
        return field == SYSTEM && offset < 2;
    }

    /** The address that writing the data would give a recorder, or null if it leaves that alone. */
    public static @Nullable Integer addressIn(int field, int offset, Bytes data) {
        int at = Parameters.ADDRESS.offset() - offset;
        return field == SYSTEM && at >= 0 && at < data.length() ? data.get(at) : null;
    }

    /** Throws an {@link IllegalArgumentException} if a recorder has the host's address, which section 4.3 forbids. */
    public static void checkDistinct(int address, int hostAddress) {
        if (address == hostAddress) {
            throw new IllegalArgumentException("address " + address + " is also the hostAddress, but no two on a line"
                    + " may have the same; state a hostAddress that no recorder has");
        }
    }

    private static CharacterSet characters() {
        Map<Character, Integer> codes = new LinkedHashMap<>();
        String low = "μπσΣτΦΩÀáÄäÖöÜü←√²£¥";
        String high = "³‰°";
        IntStream.range(0, low.length()).forEach(i -> codes.put(low.charAt(i), 12 + i));
        IntStream.range(32, 127).forEach(code -> codes.put((char) code, code));
        IntStream.range(0, high.length()).forEach(i -> codes.put(high.charAt(i), 127 + i));
        // Keyboards give the micro sign, which looks like the Greek letter.
        codes.put((char) 0xB5, 12);
        return new CharacterSet("the recorder's character set", codes, '?');
    }
}
