package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.Bytes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Converts between a parameter's bytes and the form that people use.
 *
 * @param size the number of bytes
 * @param allowed the values, in words
 * @param encoder gives the bytes for a value, or nothing if it is not allowed
 * @param decoder gives the value for the bytes
 * @param initial a valid value, with which the simulator starts
 */
record Codec(
        int size,
        String allowed,
        Function<String, Optional<Bytes>> encoder,
        Function<Bytes, Object> decoder,
        Object initial) {
    private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)");

    /** Labels in the order of their codes, separated by semicolons. {@code a or b} is one code with two meanings. */
    static Codec choice(String list) {
        List<String> labels = List.of(list.split(";", -1));
        return new Codec(
                1,
                String.join(
                        ", ", labels.stream().map(label -> "'" + label + "'").toList()),
                text -> IntStream.range(0, labels.size())
                        .filter(code -> means(labels.get(code), text))
                        .mapToObj(Bytes::of)
                        .findFirst(),
                bytes -> bytes.get(0) < labels.size() ? labels.get(bytes.get(0)) : "code " + bytes.get(0),
                labels.get(0));
    }

    static Codec flag() {
        Codec words = choice("false or off or no;true or on or yes");
        return new Codec(1, "true or false", words.encoder, bytes -> bytes.get(0) != 0, false);
    }

    static Codec whole(int size, long min, long max, String unit) {
        Pattern form = Pattern.compile("(\\d{1,10})(?:\\.0+)? ?(?:" + Pattern.quote(unit) + ")?");
        return new Codec(
                size,
                (min + " to " + max + " " + unit).strip(),
                text -> Optional.of(form.matcher(text.strip()))
                        .filter(Matcher::matches)
                        .map(match -> Long.parseLong(match.group(1)))
                        .filter(number -> number >= min && number <= max)
                        .map(number -> Bytes.copyOf(ByteBuffer.allocate(Long.BYTES)
                                        .putLong(number)
                                        .array())
                                .slice(Long.BYTES - size)),
                bytes -> wholeOf(bytes, unit),
                min);
    }

    static Codec unsigned(int size) {
        return whole(size, 0, (1L << (8 * size)) - 1, "");
    }

    static Codec real() {
        return new Codec(
                4,
                "a number from -1000 to 9999",
                text -> Optional.of(text.strip())
                        .filter(number -> number.matches("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?"))
                        .map(Double::valueOf)
                        .filter(number -> number >= -1000 && number <= 9999)
                        .map(number -> Bytes.copyOf(ByteBuffer.allocate(4)
                                .putFloat(number.floatValue())
                                .array())),
                // By way of text, so that 0.1 does not become 0.10000000149.
                bytes -> Double.valueOf(
                        Float.toString(ByteBuffer.wrap(bytes.toArray()).getFloat())),
                0);
    }

    static Codec timeOfDay() {
        return new Codec(
                2,
                "a time from 00:00 to 23:59",
                text -> Optional.of(TIME.matcher(text.strip()))
                        .filter(Matcher::matches)
                        .map(time -> Bytes.of(Integer.parseInt(time.group(1)), Integer.parseInt(time.group(2)))),
                bytes -> String.format(Locale.ROOT, "%02d:%02d", bytes.get(0), bytes.get(1)),
                "00:00");
    }

    static Codec text(int length, boolean terminated) {
        Bytes end = terminated ? Bytes.of(0) : Bytes.EMPTY;
        return new Codec(
                length + end.length(),
                "text of up to " + length + " of the recorder's characters",
                text -> Optional.of(text)
                        .filter(given ->
                                given.length() <= length && given.chars().allMatch(Linax.CHARACTERS::has))
                        .map(given -> Linax.CHARACTERS
                                .encode(given + " ".repeat(length - given.length()))
                                .concat(end)),
                bytes -> Linax.CHARACTERS
                        .decode(bytes.slice(0, bytes.concat(Bytes.of(0)).indexOf(Bytes.of(0))))
                        .stripTrailing(),
                "");
    }

    private static Object wholeOf(Bytes bytes, String unit) {
        BigInteger number = new BigInteger(1, bytes.toArray());
        if (!unit.isEmpty()) {
            return number + " " + unit;
        }
        if (bytes.length() < Integer.BYTES) {
            return number.intValue();
        }
        return number.longValue();
    }

    private static boolean means(String label, String text) {
        String wanted = plain(text);
        return plain(label).equals(wanted)
                || Stream.of(label.split(" or ", -1)).map(Codec::plain).anyMatch(wanted::equals);
    }

    /** Case stays, since mW is not MW. */
    private static String plain(String text) {
        return text.replace(" ", "").replace(',', '.').replace("…", "...").replace("+-", "±");
    }
}
