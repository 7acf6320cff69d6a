package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/** Telegram 7F: does nothing but feed the host timeout, which polls do not. */
public record KeepAlive() implements GcuCommand {
    static final int CODE = 0x7F;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).toBytes();
    }
}
