package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * Telegram 84: input bits that watch no lamp have changed.
 *
 * @param unit the control unit, 0 on a GCU
 * @param previous the bits before
 * @param changed 1 for each bit that has changed
 * @param inputs the bits now, which follow from the other two and are not on the wire
 */
public record InputsChanged(int unit, int previous, int changed, int inputs) implements GcuEvent {
    static final int CODE = 0x84;

    public InputsChanged(int unit, int previous, int changed) {
        this(unit, previous, changed, previous ^ changed);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(unit, previous, changed).toBytes();
    }
}
