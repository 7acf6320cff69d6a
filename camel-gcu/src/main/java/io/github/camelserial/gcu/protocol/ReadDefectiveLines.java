package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/** Telegram 35: asks which lines have failed. The answer is {@link DefectiveLines}. */
public record ReadDefectiveLines() implements GcuQuery {
    static final int CODE = 0x35;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).toBytes();
    }

    @Override
    public boolean isAnsweredBy(GcuEvent event) {
        return event instanceof DefectiveLines;
    }
}
