package io.github.camelserial.common.port;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The speed and character format of a serial line.
 *
 * @param baudRate bits a second
 * @param dataBits 5 to 8
 * @param parity the parity bit
 * @param stopBits 1 or 2
 */
public record LineSettings(int baudRate, int dataBits, Parity parity, int stopBits) {
    private static final Pattern FORMAT = Pattern.compile("([5-8])([NOEMS])([12])");

    /** The parity bit, in the order in which jSerialComm and RFC 2217 both number it. */
    public enum Parity {
        NONE,
        ODD,
        EVEN,
        MARK,
        SPACE
    }

    public LineSettings {
        if (baudRate < 1) {
            throw new IllegalArgumentException("baudRate must be positive, but is " + baudRate);
        }
    }

    /** Settings from a baud rate and a format such as {@code 8E1}. */
    public static LineSettings of(int baudRate, String format) {
        Matcher parts = FORMAT.matcher(format.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException("format must be data bits (5 to 8), parity (N, O, E, M or S) and stop"
                    + " bits (1 or 2), such as 8E1, but is '" + format + "'");
        }
        return new LineSettings(
                baudRate,
                Integer.parseInt(parts.group(1)),
                Parity.values()["NOEMS".indexOf(parts.group(2))],
                Integer.parseInt(parts.group(3)));
    }

    /** The character format, such as {@code 8E1}. */
    public String format() {
        return "" + dataBits + parity.name().charAt(0) + stopBits;
    }

    /** The nanoseconds for which this many characters occupy the wire. */
    public long nanosFor(int characters) {
        int bits = 1 + dataBits + (parity == Parity.NONE ? 0 : 1) + stopBits;
        return 1_000_000_000L * bits * characters / baudRate;
    }

    @Override
    public String toString() {
        return baudRate + " " + format();
    }
}
