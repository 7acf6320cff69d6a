package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.message.Check;

/**
 * {@code 1B}, receiver, sender, length, body and check. Nothing is escaped.
 *
 * @param to the receiver's address
 * @param from the sender's address
 * @param body 1 to 255 bytes, starting with the command
 */
@Internal
public record Frame(int to, int from, Bytes body) {
    /** The host's address. */
    public static final int MASTER = 0x00;

    /** The address of requests that go by serial number. */
    public static final int BY_SERIAL_NUMBER = 0xFE;

    /** The address that all displays hear and none answers. */
    public static final int BROADCAST = 0xFF;

    /** Finds all frames. */
    public static final Framing<Frame> ANY = new Finder(false);

    /** Finds what can be an answer, so that a stray {@code 1B} does not make the host wait for a long frame. */
    public static final Framing<Frame> ANSWERS = new Finder(true);

    private static final int START = 0x1B;
    private static final int HEADER = 4;

    public Frame {
        Check.range("the length of a frame's body", body.length(), 1, 0xFF);
    }

    /** The frame in bytes of the right shape, whatever its check says. */
    public static Frame unchecked(Bytes bytes) {
        return new Frame(bytes.get(1), bytes.get(2), bytes.slice(HEADER, bytes.length() - 1));
    }

    public int code() {
        return body.get(0);
    }

    public Bytes bytes() {
        return Checksum.SUM8_INVERTED.append(
                Bytes.of(START, to, from, body.length()).concat(body));
    }

    private record Finder(boolean answersOnly) implements Framing<Frame> {
        @Override
        public Scan<Frame> scan(Bytes input) {
            if (input.get(0) != START) {
                return Scan.noise(1);
            } else if (input.length() <= HEADER) {
                return Scan.incomplete();
            } else if (input.get(3) == 0 || (answersOnly && !mayBeAnswer(input))) {
                return Scan.noise(1);
            }
            int length = HEADER + input.get(3) + 1;
            if (input.length() < length) {
                return Scan.incomplete();
            }
            Bytes frame = input.slice(0, length);
            return Checksum.SUM8_INVERTED.verifies(frame)
                    ? Scan.found(length, unchecked(frame))
                    : Scan.badChecksum(length);
        }

        @Override
        public boolean searchesDamage() {
            return true;
        }

        private static boolean mayBeAnswer(Bytes input) {
            int code = input.get(HEADER);
            return input.get(1) == MASTER
                    || (input.get(2) == MASTER && code >= WriteSettings.CODE && code <= SetAddress.CODE);
        }
    }
}
