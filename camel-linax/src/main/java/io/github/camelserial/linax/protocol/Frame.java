package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.frame.SearchingFraming;

/**
 * A telegram of type SD1, SD2 or SD3.
 *
 * @param start the start byte, which tells the type
 * @param to the destination address
 * @param from the source address
 * @param function the function code
 * @param data all between the function code and the checksum
 */
@Internal
public record Frame(int start, int to, int from, int function, Bytes data) {
    public static final int SD1 = 0x10;
    public static final int SD2 = 0x68;
    public static final int SD3 = 0xA2;
    public static final int SELF_TEST = 0x01;
    public static final int ACCEPTED = 0x10;
    public static final int REJECTED = 0x11;
    public static final int READ = 0x15;
    public static final int WRITE = 0x16;
    public static final int IDENTIFY = 0x4E;
    /** Field, offset and count. */
    public static final int HEADER = 4;
    /** Recognises telegrams in both directions. */
    public static final Framing<Frame> FRAMING = new SearchingFraming<>(Frame::scan);

    /** Recognises what a recorder sends, so that a stray {@code A2} does not make the host wait for a long telegram. */
    public static final Framing<Frame> ANSWERS =
            new SearchingFraming<>(input -> input.get(0) == SD3 ? Scan.noise(1) : scan(input));

    private static final int END = 0x16;

    /** A telegram without data. */
    public static Frame brief(int to, int from, int function) {
        return new Frame(SD1, to, from, function, Bytes.EMPTY);
    }

    /** The request for part of a field. */
    public static Frame read(int to, int from, int field, int offset, int count) {
        return new Frame(SD3, to, from, READ, header(field, offset, count).concat(Bytes.of(0, 0, 0, 0)));
    }

    /** The request to change part of a field. */
    public static Frame write(int to, int from, int field, int offset, Bytes data) {
        return new Frame(
                SD2, to, from, WRITE, header(field, offset, data.length()).concat(data));
    }

    /** Whether an answer's data starts with a field's header that fits it. */
    public static boolean isFieldData(Bytes data) {
        return data.length() > HEADER && Parameters.sizeOf(data.get(0)) > 0 && data.get(3) == data.length() - HEADER;
    }

    private static Bytes header(int field, int offset, int count) {
        return Bytes.of(field, offset >> 8, offset & 0xFF, count);
    }

    /** The telegram as it goes on the wire. */
    public Bytes bytes() {
        Bytes body = Bytes.of(to, from, function).concat(data);
        Bytes head = start == SD2 ? Bytes.of(SD2, body.length(), body.length(), SD2) : Bytes.of(start);
        return head.concat(body).concat(Bytes.of(sum(body), END));
    }

    /** Leaves out the data, which may be the password. */
    @Override
    public String toString() {
        return "Frame[" + from + " to " + to + ", function " + Bytes.of(function) + "]";
    }

    private static int sum(Bytes body) {
        return body.toList().stream().mapToInt(Integer::intValue).sum() & 0xFF;
    }

    private static Scan<Frame> scan(Bytes input) {
        return switch (input.get(0)) {
            case SD1 -> scan(input, 1, 3);
            case SD3 -> scan(input, 1, 11);
            case SD2 -> scanVariable(input);
            default -> Scan.noise(1);
        };
    }

    private static Scan<Frame> scan(Bytes input, int head, int count) {
        int length = head + count + 2;
        if (input.length() < length) {
            return Scan.incomplete();
        }
        if (input.get(length - 1) != END) {
            return Scan.noise(1);
        }
        Bytes body = input.slice(head, head + count);
        return sum(body) == input.get(length - 2)
                ? Scan.found(length, new Frame(input.get(0), body.get(0), body.get(1), body.get(2), body.slice(3)))
                : Scan.badChecksum(length);
    }

    private static Scan<Frame> scanVariable(Bytes input) {
        if (input.length() < 4) {
            return Scan.incomplete();
        }
        int count = input.get(1);
        return count > 3 && input.get(2) == count && input.get(3) == SD2 ? scan(input, 4, count) : Scan.noise(1);
    }
}
