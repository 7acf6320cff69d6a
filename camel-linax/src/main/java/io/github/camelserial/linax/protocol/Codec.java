package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.common.text.Unmappable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
 * @param beyond whether a value that is not allowed has the form in which the decoder gives such values
 */
record Codec(
        int size,
        String allowed,
        Encoder encoder,
        Function<Bytes, Object> decoder,
        Object initial,
        Predicate<String> beyond) {

    private static final Pattern TIME = Pattern.compile("(\\d{1,3}):(\\d{2,3})");
    private static final Pattern AMOUNT = Pattern.compile("(.*?)\\s*(\\p{L}*)");

    /** Reads a value. */
    interface Encoder {
        /** The bytes, or nothing if the value is not allowed. It throws where it can say more than that. */
        Optional<Bytes> encode(String name, String value);
    }

    /** Labels in the order of their codes, separated by semicolons. {@code a or b} is one code with two meanings. */
    static Codec choice(String list) {
        List<String> labels = List.of(list.split(";", -1));
        return choice(IntStream.range(0, labels.size()).boxed().collect(Collectors.toMap(code -> code, labels::get)));
    }

    static Codec choice(Map<Integer, String> byCode) {
        SortedMap<Integer, String> labels = new TreeMap<>(byCode);
        return new Codec(
                1,
                labels.values().stream().map(label -> "'" + label + "'").collect(Collectors.joining(", ")),
                (name, text) -> labels.entrySet().stream()
                        .filter(label -> means(name, text, label.getValue()))
                        .map(label -> Bytes.of(label.getKey()))
                        .findFirst(),
                bytes -> labels.getOrDefault(bytes.get(0), "code " + bytes.get(0)),
                labels.values().iterator().next(),
                text -> text.matches("code \\d{1,3}"));
    }

    static Codec flag() {
        return new Codec(
                1,
                "true or false",
                (name, text) -> Optional.ofNullable(Typed.findTruth(text)).map(on -> Bytes.of(on ? 1 : 0)),
                bytes -> bytes.get(0) != 0,
                false,
                text -> false);
    }

    static Codec whole(int size, long min, long max, String unit) {
        return new Codec(
                size,
                (min + " to " + max + " " + unit).strip(),
                (name, text) -> amount(name, text, unit)
                        .filter(number -> isWithin(number, min, max))
                        .map(number -> whole(name, number))
                        .map(number -> Bytes.copyOf(ByteBuffer.allocate(Long.BYTES)
                                        .putLong(number)
                                        .array())
                                .slice(Long.BYTES - size)),
                bytes -> wholeOf(bytes, unit),
                min,
                text -> text.matches("\\d{1,10}(\\.0)?( " + Pattern.quote(unit) + ")?"));
    }

    static Codec unsigned(int size) {
        return whole(size, 0, (1L << (8 * size)) - 1, "");
    }

    static Codec real() {
        return new Codec(
                4,
                "a number from -1000 to 9999",
                (name, text) -> Optional.ofNullable(Typed.findNumber(name, text))
                        .filter(number -> isWithin(number, -1000, 9999))
                        .map(number -> Bytes.copyOf(ByteBuffer.allocate(4)
                                .putFloat(text.startsWith("-") && number.signum() == 0 ? -0f : number.floatValue())
                                .array())),
                // By way of text, so that 0.1 does not become 0.10000000149.
                bytes -> Double.valueOf(
                        Float.toString(ByteBuffer.wrap(bytes.toArray()).getFloat())),
                0,
                text -> text.matches("NaN|-?Infinity|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?"));
    }

    static Codec timeOfDay() {
        return new Codec(
                2,
                "a time from 00:00 to 23:59",
                (name, text) -> Optional.of(TIME.matcher(Typed.plain(text)))
                        .filter(Matcher::matches)
                        .map(time -> List.of(Integer.valueOf(time.group(1)), Integer.valueOf(time.group(2))))
                        .filter(time -> time.get(0) < 24 && time.get(1) < 60)
                        .map(time -> Bytes.of(time.get(0), time.get(1))),
                bytes -> String.format(Locale.ROOT, "%02d:%02d", bytes.get(0), bytes.get(1)),
                "00:00",
                TIME.asMatchPredicate());
    }

    static Codec text(int length, boolean terminated) {
        Bytes end = terminated ? Bytes.of(0) : Bytes.EMPTY;
        return new Codec(
                length + end.length(),
                "text of up to " + length + " of the recorder's characters",
                (name, text) -> Optional.of(fit(name, text))
                        .filter(given -> given.length() <= length)
                        .map(given -> Linax.CHARACTERS
                                .encode(given + " ".repeat(length - given.length()))
                                .concat(end)),
                bytes -> Linax.CHARACTERS
                        .decode(bytes.slice(0, bytes.concat(Bytes.of(0)).indexOf(Bytes.of(0))))
                        .stripTrailing(),
                "",
                // A code that is no character, or one more character in place of the final 0.
                text -> text.length() <= length + end.length()
                        && text.chars().allMatch(character -> character == 0xFFFD || Linax.CHARACTERS.has(character)));
    }

    private static String fit(String name, String text) {
        String lack = Linax.CHARACTERS.firstLacking(text);
        if (lack != null) {
            throw new IllegalArgumentException(name + ": " + lack);
        }
        return Linax.CHARACTERS.fit(text, Unmappable.FAIL);
    }

    private static Optional<BigDecimal> amount(String name, String text, String unit) {
        Matcher parts = AMOUNT.matcher(Typed.plain(text));
        boolean withUnit = !unit.isEmpty() && parts.matches() && Typed.isLabel(name, parts.group(2), unit);
        return Optional.ofNullable(Typed.findNumber(name, withUnit ? parts.group(1) : text));
    }

    private static long whole(String name, BigDecimal number) {
        if (number.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException(name + " must be a whole number, but is " + number.toPlainString());
        }
        return number.longValue();
    }

    private static boolean isWithin(BigDecimal number, long min, long max) {
        return number.compareTo(BigDecimal.valueOf(min)) >= 0 && number.compareTo(BigDecimal.valueOf(max)) <= 0;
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

    /** YAML turns a bare off into false. */
    private static boolean means(String name, String text, String label) {
        return (label.equals("off") && text.equals("false"))
                || Stream.concat(Stream.of(label), Stream.of(label.split(" or ", -1)))
                        .anyMatch(meaning -> Typed.isLabel(name, text, meaning));
    }
}
