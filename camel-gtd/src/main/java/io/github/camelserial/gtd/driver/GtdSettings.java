package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** The endpoint options that the driver reads. */
@Internal
public final class GtdSettings {
    /** By its canonical name, which can be stored. */
    public static final Setting<String> CHARSET = Setting.agreed("charset", String.class);

    /** The manual gives no times. Half a second leaves room for drawing and for a device server. */
    public static final Settings DEFAULTS = Settings.NONE
            .with(Setting.TIMEOUT, Duration.ofMillis(500))
            .with(Setting.RETRIES, 2)
            .with(CHARSET, StandardCharsets.US_ASCII.name());

    private GtdSettings() {}
}
