package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.frame.SearchingFraming;
import io.github.camelserial.common.message.Check;
import java.util.function.Function;

/** The framing of the {@code mis1} link. */
@Internal
public final class Mis1 {
    /** Recognises the frames of both directions, so that an ACK is never read out of the middle of another. */
    public static final Framing<Mis1Frame> FRAMING = new SearchingFraming<>(Mis1::scan, Mis1::countsInDamage);

    /** The highest address. */
    public static final int LAST_ADDRESS = 0x7F;

    static final int ENQ = 0x05;
    static final int ACK = 0x06;
    static final int NAK = 0x15;

    private static final int STX = 0x02;
    private static final int ETX = 0x03;
    private static final int EOT = 0x04;
    private static final int DLE = 0x10;
    private static final int ADDRESS_BASE = 0x80;

    private Mis1() {}

    static Bytes select(int address) {
        return Bytes.of(EOT, ADDRESS_BASE + Check.range("address", address, 0, LAST_ADDRESS));
    }

    static Bytes block(Bytes payload) {
        ByteWriter out = new ByteWriter().u8(STX);
        for (int i = 0; i < payload.length(); i++) {
            if (isControl(payload.get(i))) {
                out.u8(DLE);
            }
            out.u8(payload.get(i));
        }
        return out.u8(ETX).bytes(check(payload)).toBytes();
    }

    /** Seven bits of check would pass too many tails of damaged frames for reports, so the code must be a sign's too. */
    private static boolean countsInDamage(Mis1Frame frame, boolean atItsEnd) {
        if (frame instanceof Mis1Frame.Report report) {
            return !report.payload().isEmpty() && report.payload().get(0) >= Telegrams.FIRST_SIGN_CODE;
        }
        return atItsEnd || frame instanceof Mis1Frame.Telegram;
    }

    private static Scan<Mis1Frame> scan(Bytes input) {
        return switch (input.get(0)) {
            case ACK -> Scan.found(1, new Mis1Frame.Ack());
            case NAK -> Scan.found(1, new Mis1Frame.Nak());
            case STX -> scanBlock(input, 1, Mis1Frame.Report::new);
            case EOT -> scanSelection(input);
            default -> Scan.noise(1);
        };
    }

    private static Scan<Mis1Frame> scanSelection(Bytes input) {
        if (input.length() > 1 && input.get(1) < ADDRESS_BASE) {
            return Scan.noise(1);
        } else if (input.length() < 3) {
            return Scan.incomplete();
        }
        int address = input.get(1) - ADDRESS_BASE;
        return switch (input.get(2)) {
            case ENQ -> Scan.found(3, new Mis1Frame.Poll(address));
            case STX -> scanBlock(input, 3, payload -> new Mis1Frame.Telegram(address, payload));
            default -> Scan.noise(1);
        };
    }

    private static Scan<Mis1Frame> scanBlock(Bytes input, int start, Function<Bytes, Mis1Frame> frames) {
        ByteWriter payload = new ByteWriter();
        int at = start;
        while (at < input.length()) {
            int value = input.get(at);
            if (value == STX || value == EOT || payload.length() > Telegrams.MAX_PAYLOAD) {
                return Scan.corrupt(at, "the frame has no end");
            } else if (value != DLE && value != ETX) {
                payload.u8(value);
                at++;
            } else if (at + 1 == input.length()) {
                break;
            } else if (value == DLE) {
                payload.u8(input.get(at + 1));
                at += 2;
            } else {
                Bytes data = payload.toBytes();
                return check(data).get(0) == input.get(at + 1)
                        ? Scan.found(at + 2, frames.apply(data))
                        : Scan.badChecksum(at + 2);
            }
        }
        return Scan.incomplete();
    }

    private static Bytes check(Bytes payload) {
        return Checksum.SUM7.of(payload.concat(Bytes.of(ETX)));
    }

    private static boolean isControl(int value) {
        return (value >= STX && value <= ENQ) || value == DLE;
    }
}
