package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * Telegram 05: says whether the lines from a defective one on move down, so that the fault hides the last one.
 *
 * @param on one byte
 */
public record Rolling(boolean on) implements GcuCommand {
    static final int CODE = 0x05;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).flag(on).toBytes();
    }
}
