package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Telegram 04: says which input bit watches the lamp of which line.
 *
 * @param lines the line of bits 0 to 7, one byte each; {@link #UNUSED} for none, as for bits past the end of the list
 * @param mask the bits on which 0, not 1, is the fault
 * @param unit the control unit, 0 on a GCU
 */
public record ConfigureInputs(
        List<Integer> lines,
        @Default("0") int mask,
        @Default("0") int unit) implements GcuCommand {
    /** An input bit that belongs to no line. */
    public static final int UNUSED = 0xFF;

    static final int CODE = 0x04;
    private static final int BITS = 8;

    public ConfigureInputs {
        List<Integer> all = new ArrayList<>(Check.size("lines", lines, 0, BITS));
        all.forEach(line -> Check.u8("lines", line));
        all.addAll(Collections.nCopies(BITS - all.size(), UNUSED));
        lines = List.copyOf(all);
        Check.u8("mask", mask);
        Check.u8("unit", unit);
    }

    @Override
    public Bytes payload() {
        ByteWriter out = Telegrams.start(CODE).u8(unit, mask);
        lines.forEach(out::u8);
        return out.toBytes();
    }

    static ConfigureInputs read(ByteReader in) {
        int unit = in.u8();
        int mask = in.u8();
        return new ConfigureInputs(in.bytes(BITS).toList(), mask, unit);
    }
}
