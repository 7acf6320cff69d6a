package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/** Telegram 52: asks how many broadcasts have arrived. The answer is {@link BroadcastCounter}. */
public record ReadBroadcastCounter() implements GcuQuery {
    static final int CODE = 0x52;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).toBytes();
    }

    @Override
    public boolean isAnsweredBy(GcuEvent event) {
        return event instanceof BroadcastCounter;
    }
}
