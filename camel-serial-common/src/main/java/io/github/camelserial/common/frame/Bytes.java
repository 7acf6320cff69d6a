package io.github.camelserial.common.frame;

import io.github.camelserial.common.message.Names;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes with value equality, read as unsigned numbers and printed as hex. */
public final class Bytes implements Serializable {
    /** No bytes. */
    public static final Bytes EMPTY = new Bytes(new byte[0], 0, 0);

    private static final long serialVersionUID = 1L;
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,:;\\x{FEFF}\\x{A0}]+");
    private static final Pattern PAIRS = Pattern.compile("(?:0[xX])?((?:\\p{XDigit}{2})++)");

    private final byte[] array;
    private final int offset;
    private final int length;

    /** Nobody may change that part of the array any more. */
    Bytes(byte[] array, int offset, int length) {
        this.array = array;
        this.offset = offset;
        this.length = length;
    }

    /** A copy of the array. */
    public static Bytes copyOf(byte[] bytes) {
        return new Bytes(bytes.clone(), 0, bytes.length);
    }

    /** One byte for each value, 0 to 255. */
    public static Bytes of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = ByteWriter.checked(values[i]);
        }
        return new Bytes(bytes, 0, bytes.length);
    }

    /** Reads hex as people write it: {@code 1b 01}, {@code 1B01} or {@code 0x1b, 0x01}. */
    public static Bytes hex(String text) {
        ByteWriter bytes = new ByteWriter();
        for (String word : SEPARATORS.split(text)) {
            Matcher pairs = PAIRS.matcher(word);
            if (pairs.matches()) {
                bytes.bytes(copyOf(HexFormat.of().parseHex(pairs.group(1))));
            } else if (!word.isEmpty()) {
                throw new IllegalArgumentException(Names.quote(word) + " is not hex: write two digits for each byte");
            }
        }
        return bytes.toBytes();
    }

    /** The bytes of text that holds only ASCII. */
    public static Bytes ascii(String text) {
        return copyOf(text.getBytes(StandardCharsets.US_ASCII));
    }

    public int length() {
        return length;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    /** The byte at the index, 0 to 255. */
    public int get(int index) {
        return array[offset + Objects.checkIndex(index, length)] & 0xFF;
    }

    /** The bytes from {@code from} up to, but without, {@code to}. */
    public Bytes slice(int from, int to) {
        Objects.checkFromToIndex(from, to, length);
        return to - from == length ? this : new Bytes(array, offset + from, to - from);
    }

    /** The bytes from {@code from} to the end. */
    public Bytes slice(int from) {
        return slice(from, length);
    }

    /** These bytes followed by the others. */
    public Bytes concat(Bytes other) {
        if (isEmpty()) {
            return other;
        }
        byte[] both = new byte[length + other.length];
        System.arraycopy(array, offset, both, 0, length);
        System.arraycopy(other.array, other.offset, both, length, other.length);
        return new Bytes(both, 0, both.length);
    }

    public boolean startsWith(Bytes prefix) {
        return prefix.length <= length && slice(0, prefix.length).equals(prefix);
    }

    /** The index of the first occurrence, or -1. */
    public int indexOf(Bytes part) {
        for (int i = 0; i + part.length <= length; i++) {
            if (slice(i).startsWith(part)) {
                return i;
            }
        }
        return -1;
    }

    public byte[] toArray() {
        return Arrays.copyOfRange(array, offset, offset + length);
    }

    /** The bytes as numbers from 0 to 255. */
    public List<Integer> toList() {
        return IntStream.range(0, length).mapToObj(this::get).toList();
    }

    /** One character for each byte, by ISO 8859-1. */
    public String toLatin1() {
        return new String(array, offset, length, StandardCharsets.ISO_8859_1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that
                && Arrays.equals(array, offset, offset + length, that.array, that.offset, that.offset + that.length);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toArray());
    }

    /** Lower-case hex with a space between bytes. */
    @Override
    public String toString() {
        return HEX.formatHex(array, offset, offset + length);
    }
}
