package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/** Telegram 31: clears text, page sequence, outputs and all set-up. The sign reports {@link Restarted}. */
public record Reset() implements GcuCommand {
    static final int CODE = 0x31;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).toBytes();
    }
}
