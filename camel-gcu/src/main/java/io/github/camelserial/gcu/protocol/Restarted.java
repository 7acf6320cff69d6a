package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import java.time.Duration;

/**
 * Telegram 86: the sign is blank after a power cut, a reset, its host timeout or {@link Configure}.
 *
 * @param layout how the sign is built
 * @param hostTimeout half seconds in two bytes; 0 for none
 */
public record Restarted(Layout layout, Duration hostTimeout) implements GcuEvent {
    static final int CODE = 0x86;

    @Override
    public Bytes payload() {
        return layout.telegram(CODE, hostTimeout);
    }
}
