package io.github.camelserial.linax.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import java.time.Duration;

/** The endpoint options that the driver reads. */
@Internal
public final class LinaxSettings {
    public static final Setting<Integer> HOST_ADDRESS = Setting.agreed("hostAddress", Integer.class);
    public static final Setting<Duration> PRINT_WAIT = Setting.largest("printWait", Duration.class);

    /** Whether the endpoint allows service operations. Every endpoint states it, so that none inherits another's. */
    public static final Setting<Boolean> SERVICE =
            Setting.combined("allowServiceOperations", Boolean.class, Boolean::logicalAnd);

    /** The manual gives the recorder 300 ms to answer. */
    public static final Settings DEFAULTS = Settings.NONE
            .with(Setting.TIMEOUT, Duration.ofMillis(500))
            .with(Setting.RETRIES, 2)
            .with(Setting.POLL_INTERVAL, Duration.ofSeconds(1))
            .with(HOST_ADDRESS, 0)
            .with(PRINT_WAIT, Duration.ofMinutes(2));

    private LinaxSettings() {}
}
