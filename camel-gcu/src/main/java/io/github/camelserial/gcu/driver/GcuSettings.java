package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import java.time.Duration;

/** The endpoint options that the driver and the links read. */
public final class GcuSettings {
    public static final Setting<GcuLink> LINK = Setting.agreed("link", GcuLink.class);
    public static final Setting<Boolean> ACKNOWLEDGE = Setting.agreed("acknowledge", Boolean.class);
    public static final Setting<Duration> HOST_TIMEOUT = Setting.agreed("hostTimeout", Duration.class);
    public static final Setting<Integer> LINES = Setting.agreed("lines", Integer.class);
    public static final Setting<Integer> GROUP = Setting.first("group", Integer.class);
    public static final Setting<Integer> BROADCAST_ADDRESS = Setting.first("broadcastAddress", Integer.class);

    /** The manual gives no times. 300 ms leaves room for a device server; a second finds a restart soon enough. */
    static final Settings DEFAULTS = Settings.NONE
            .with(Setting.TIMEOUT, Duration.ofMillis(300))
            .with(Setting.RETRIES, 2)
            .with(Setting.POLL_INTERVAL, Duration.ofSeconds(1))
            .with(ACKNOWLEDGE, true);

    private GcuSettings() {}
}
