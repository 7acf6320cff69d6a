package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import java.time.Duration;

/**
 * Telegram 81, the answer to {@link ReadConfiguration}.
 *
 * @param layout how the sign is built
 * @param hostTimeout half seconds in two bytes; 0 for none
 */
public record Configuration(Layout layout, Duration hostTimeout) implements GcuEvent {
    static final int CODE = 0x81;

    @Override
    public Bytes payload() {
        return layout.telegram(CODE, hostTimeout);
    }
}
