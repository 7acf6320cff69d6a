package io.github.camelserial.keypad.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import java.time.Duration;

/** The endpoint options that the driver reads. */
@Internal
public final class KeypadSettings {
    /** How long after one module's {@code ACK} another may still follow. */
    public static final Setting<Duration> ACK_WINDOW = Setting.largest("ackWindow", Duration.class);

    /** The manual gives no times. The window outlasts the 117 ms that sixteen ACKs take at 9600 baud. */
    public static final Settings DEFAULTS = Settings.NONE
            .with(Setting.TIMEOUT, Duration.ofMillis(500))
            .with(Setting.RETRIES, 2)
            .with(Setting.POLL_INTERVAL, Duration.ofSeconds(5))
            .with(ACK_WINDOW, Duration.ofMillis(150));

    private KeypadSettings() {}
}
