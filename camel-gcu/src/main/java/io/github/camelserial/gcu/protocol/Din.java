package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The three procedures of DIN 66348 that the manual names, and their framing. */
public enum Din implements Framing<DinFrame> {
    /** Point to point, with no call, answer or check. */
    A,
    /** Point to point; either side may call. */
    C,
    /** A bus on which the host calls and polls up to 31 stations. */
    D;

    /** Stands for the address byte in a frame that has none. */
    @Internal
    public static final int NO_STATION = -1;

    /** The address byte of the broadcast, to which a station's address is added to send to it. */
    @Internal
    public static final int SEND = 0x40;

    /** What a station's address is added to in order to poll it. */
    @Internal
    public static final int POLL = 0x60;

    /** The highest address. */
    @Internal
    public static final int LAST_ADDRESS = 31;

    /** How often a block is sent, or its answer awaited, before the exchange is given up. */
    @Internal
    public static final int TRIES = 3;

    static final int STX = 0x02;
    static final int ETX = 0x03;
    static final int EOT = 0x04;
    static final int ENQ = 0x05;
    static final int DLE = 0x10;
    static final int NAK = 0x15;
    static final int ETB = 0x17;

    private static final Pattern TAIL = Pattern.compile("[0-9A-F]{2}[\\x03\\x17][\\x04\\x05\\x15]");

    @Override
    @Internal
    public Scan<DinFrame> scan(Bytes input) {
        int first = input.get(0);
        if (first == STX) {
            return block(input);
        } else if (this == A) {
            return Scan.noise(1);
        } else if (first == EOT) {
            return Scan.found(1, new DinFrame.End());
        }
        Scan<DinFrame> tail = tail(input);
        if (tail != null) {
            return tail;
        }
        boolean addressed = this == D && first >= SEND && first <= POLL + LAST_ADDRESS;
        return control(input, addressed ? 1 : 0, addressed ? first : NO_STATION);
    }

    @Override
    public boolean searchesDamage() {
        return true;
    }

    @Override
    @Internal
    public boolean countsInDamage(DinFrame frame, boolean atItsEnd) {
        return atItsEnd;
    }

    /** The end of a block whose start was lost, or null if the input is none. Its check may look like a whole frame. */
    private static @Nullable Scan<DinFrame> tail(Bytes input) {
        Matcher tail = TAIL.matcher(input.slice(0, Math.min(input.length(), 4)).toLatin1());
        if (tail.matches()) {
            return Scan.noise(4);
        }
        return tail.hitEnd() && input.length() < 4 ? Scan.incomplete() : null;
    }

    private static Scan<DinFrame> control(Bytes input, int at, int station) {
        if (input.length() == at || (input.get(at) == DLE && input.length() == at + 1)) {
            return Scan.incomplete();
        } else if (input.get(at) == ENQ) {
            return Scan.found(at + 1, new DinFrame.Call(station));
        } else if (input.get(at) == NAK) {
            return Scan.found(at + 1, new DinFrame.Refusal(station));
        } else if (input.get(at) == DLE && input.get(at + 1) == '0') {
            return Scan.found(at + 2, new DinFrame.Ready(station));
        }
        return at == 0 && input.startsWith(Bytes.of(DLE, '1')) ? Scan.found(2, new DinFrame.Accepted()) : Scan.noise(1);
    }

    private Scan<DinFrame> block(Bytes input) {
        int limit = this == A ? Nibbles.LONGEST_TELEGRAM : Nibbles.LONGEST_BLOCK;
        for (int at = 1; at < input.length(); at++) {
            int value = input.get(at);
            if (value == ETX || (value == ETB && this != A)) {
                return ended(input, at);
            } else if (value == STX || value == EOT || value == ENQ || at > limit) {
                return Scan.corrupt(at, "the block has no end");
            }
        }
        return Scan.incomplete();
    }

    private Scan<DinFrame> ended(Bytes input, int end) {
        Bytes characters = input.slice(1, end);
        if (this == A) {
            return Scan.found(end + 1, new DinFrame.Unchecked(characters));
        } else if (end + 1 == input.length()) {
            return Scan.incomplete();
        }
        return Scan.found(
                end + 2,
                Checksum.XOR.verifies(input.slice(1, end + 2))
                        ? new DinFrame.Block(characters, input.get(end) == ETX)
                        : new DinFrame.DamagedBlock(input.slice(0, end + 2)));
    }
}
