package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/** Telegram 34: restarts the blinking. As a broadcast, it brings all signs into step. */
public record SyncBlink() implements GcuCommand {
    static final int CODE = 0x34;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).toBytes();
    }
}
