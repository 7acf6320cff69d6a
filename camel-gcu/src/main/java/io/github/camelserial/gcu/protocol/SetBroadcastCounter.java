package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;

/**
 * Telegram 51: sets the count of broadcasts received.
 *
 * @param value one byte
 */
public record SetBroadcastCounter(int value) implements GcuCommand {
    static final int CODE = 0x51;

    public SetBroadcastCounter {
        Check.u8("value", value);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(value).toBytes();
    }
}
