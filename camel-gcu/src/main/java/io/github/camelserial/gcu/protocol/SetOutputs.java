package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;

/**
 * Telegram 41: sets the eight output bits.
 *
 * @param outputs one byte
 * @param unit the control unit, 0 on a GCU
 */
public record SetOutputs(int outputs, @Default("0") int unit) implements GcuCommand {
    static final int CODE = 0x41;

    public SetOutputs {
        Check.u8("outputs", outputs);
        Check.u8("unit", unit);
    }

    public SetOutputs(int outputs) {
        this(outputs, 0);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(unit).u16(outputs).toBytes();
    }

    static SetOutputs read(ByteReader in) {
        int unit = in.u8();
        return new SetOutputs(in.u16(), unit);
    }
}
