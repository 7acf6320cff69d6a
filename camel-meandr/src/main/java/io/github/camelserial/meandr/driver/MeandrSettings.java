package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.meandr.protocol.Dialect;
import io.github.camelserial.meandr.protocol.Ping;
import java.time.Duration;

/** The endpoint options that the driver reads. */
@Internal
public final class MeandrSettings {
    public static final Setting<Dialect> DIALECT = Setting.agreed("serviceCodes", Dialect.class);

    /** The ping for presence, which names a cell that an endpoint uses, since another may not exist. */
    public static final Setting<Ping> PING = Setting.first("ping", Ping.class);

    /** Whether a cell whose text has gone is blanked with an answer. Some displays are wired one way. */
    public static final Setting<Boolean> ACKNOWLEDGE =
            Setting.combined("acknowledge", Boolean.class, Boolean::logicalAnd);

    /** The width of a simulated display. */
    public static final Setting<Integer> DIGITS = Setting.first("digits", Integer.class);

    /** Timeout and retries are the manual's. Its 500 ms between tries is the guard time that this timeout brings. */
    public static final Settings DEFAULTS = Settings.NONE
            .with(Setting.TIMEOUT, Duration.ofSeconds(1))
            .with(Setting.RETRIES, 2)
            .with(Setting.POLL_INTERVAL, Duration.ofSeconds(2))
            .with(DIALECT, Dialect.EXAMPLES)
            .with(PING, new Ping(1, 1));

    private MeandrSettings() {}
}
