package io.github.camelserial.common.text;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers, truth values and units as people type them, by the rules in docs/messages.md. Each failure is an
 * {@link IllegalArgumentException} that names the value.
 */
@Internal
public final class Typed {

    private static final int LONGEST = 80;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");
    private static final Pattern HEX = Pattern.compile("0[xX](\\p{XDigit}{1,15})");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    /** Thousands that are set apart by one sign throughout, and perhaps decimals behind another. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([ '.,])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

    /** An m that is milli as a small letter, and mega as a capital. */
    private static final Pattern PREFIX = Pattern.compile("(?i)(?<![a-z])m(?=(?:[avw]|bar|pa)$)");

    private Typed() {}

    /** The text without its surrounding spaces, and with the plain character for each that only looks like it. */
    public static String plain(Object value) {
        return Texts.clean(value.toString())
                .codePoints()
                .mapToObj(character -> character == '–' ? "-" : LookAlikes.of(character))
                .collect(Collectors.joining())
                .strip();
    }

    /** The number, or null if the value is none. One that can be read in two ways is an error. */
    public static @Nullable BigDecimal findNumber(String name, Object value) {
        String text = plain(value);
        Matcher hex = HEX.matcher(text);
        Matcher grouped = GROUPED.matcher(text);
        if (text.length() > LONGEST) {
            return null;
        } else if (AMBIGUOUS.matcher(text).matches()) {
            throw new IllegalArgumentException(name + " is ambiguous: the comma in " + Names.quote(text)
                    + " may set off decimals or thousands; write " + text.replace(',', '.') + " or "
                    + text.replace(",", ""));
        } else if (DECIMAL.matcher(text).matches()) {
            return new BigDecimal(text.replace(',', '.'));
        } else if (grouped.matches()) {
            return new BigDecimal(text.replace(grouped.group(1), "").replace(',', '.'));
        }
        return hex.matches() ? new BigDecimal(new BigInteger(hex.group(1), 16)) : null;
    }

    public static BigDecimal number(String name, Object value) {
        BigDecimal number = findNumber(name, value);
        if (number == null) {
            throw mismatch(name, "a number", value);
        }
        return number;
    }

    public static int whole(String name, Object value) {
        if (value instanceof Integer whole) {
            return whole;
        }
        BigDecimal number = findNumber(name, value);
        if (number == null || number.stripTrailingZeros().scale() > 0) {
            throw mismatch(name, "a whole number", value);
        } else if (number.toBigInteger().bitLength() >= Integer.SIZE) {
            throw mismatch(name, "a whole number within its range", value);
        }
        return number.intValue();
    }

    /** The truth value, or null if the value is none. */
    public static @Nullable Boolean findTruth(Object value) {
        return switch (plain(value).toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> null;
        };
    }

    public static boolean truth(String name, Object value) {
        Boolean truth = findTruth(value);
        if (truth == null) {
            throw mismatch(name, "true or false", value);
        }
        return truth;
    }

    /** Whether the value is that label, such as {@code 4...20 mA}, however its numbers and its unit are spelt. */
    public static boolean isLabel(String name, Object value, String label) {
        String given = spelling(value);
        String wanted = spelling(label);
        if (!given.equalsIgnoreCase(wanted)) {
            return false;
        }
        Matcher prefix = PREFIX.matcher(wanted);
        if (prefix.find() && given.charAt(prefix.start()) != wanted.charAt(prefix.start())) {
            throw new IllegalArgumentException(name + " is ambiguous: m is milli and M is mega, so "
                    + Names.quote(value) + " is not " + Names.quote(label));
        }
        return true;
    }

    private static String spelling(Object value) {
        return Texts.normalize(plain(value), Normalizer.Form.NFKC)
                .replaceAll("[\\s^]", "")
                .replace(',', '.')
                .replaceAll("\\+/?-", "±")
                .replaceAll("(?<=\\d)(\\.\\.|-)(?=\\d)", "...")
                .replaceAll("(?<=\\d)(?:(\\.\\d*[1-9])|\\.)0{1,2}(?!\\d)", "$1")
                .replaceAll("°[Сс]", "°C") // A Russian keyboard's C.
                .replaceAll("(?i)Ω|ohms", "ohm")
                .replaceAll("(?i)sec$", "s");
    }

    private static IllegalArgumentException mismatch(String name, String expected, Object value) {
        return new IllegalArgumentException(name + " must be " + expected + ", but is " + Names.quote(value));
    }
}
