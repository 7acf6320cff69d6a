package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * Telegram 32: runs pixel patterns. The pages stay as they are.
 *
 * @param on one byte
 */
public record TestMode(boolean on) implements GcuCommand {
    static final int CODE = 0x32;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).flag(on).toBytes();
    }
}
