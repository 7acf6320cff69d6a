package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * Telegram A1, the answer to {@link ReadInputs}.
 *
 * @param unit the control unit, 0 on a GCU
 * @param inputs one byte
 */
public record Inputs(int unit, int inputs) implements GcuEvent {
    static final int CODE = 0xA1;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(unit, inputs).toBytes();
    }
}
