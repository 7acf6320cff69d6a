package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * Telegram 8F, the answer to {@link ReadBroadcastCounter}.
 *
 * @param value the broadcasts that the sign has received; one byte
 */
public record BroadcastCounter(int value) implements GcuEvent {
    static final int CODE = 0x8F;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(value).toBytes();
    }
}
