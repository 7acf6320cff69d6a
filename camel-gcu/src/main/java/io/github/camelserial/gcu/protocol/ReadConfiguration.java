package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/** Telegram 38: asks for the layout and the host timeout. The answer is {@link Configuration}. */
public record ReadConfiguration() implements GcuQuery {
    static final int CODE = 0x38;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).toBytes();
    }

    @Override
    public boolean isAnsweredBy(GcuEvent event) {
        return event instanceof Configuration;
    }
}
