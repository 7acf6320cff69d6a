package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.text.Unmappable;
import java.time.Duration;
import java.util.List;

/** The endpoint options that the driver and the links read. */
public final class GcuSettings {
    public static final Setting<GcuLink> LINK = Setting.agreed("link", GcuLink.class);
    public static final Setting<Boolean> ACKNOWLEDGE = Setting.agreed("acknowledge", Boolean.class);
    public static final Setting<Duration> HOST_TIMEOUT = Setting.agreed("hostTimeout", Duration.class);
    public static final Setting<Integer> LINES = Setting.agreed("lines", Integer.class);
    public static final Setting<Integer> GROUP = Setting.first("group", Integer.class);
    public static final Setting<Integer> BROADCAST_ADDRESS = Setting.first("broadcastAddress", Integer.class);

    @Internal
    public static final Setting<String> CHARSET = Setting.agreed("charset", String.class);

    @Internal
    public static final Setting<String> SYMBOLS = Setting.agreed("symbols", String.class);

    @Internal
    public static final Setting<Unmappable> UNMAPPABLE = Setting.first("unmappable", Unmappable.class);

    @Internal
    public static final Setting<Duration> VERIFY_INTERVAL = Setting.shortest("verifyInterval");

    /** The lines of a simulated sign. */
    @Internal
    public static final Setting<Integer> SIMULATED_LINES = Setting.first("simulatedLines", Integer.class);

    @Internal
    public static final Setting<Font> FONT = Setting.agreed("font", Font.class);

    /** The width that texts are fitted to, and that of a simulated sign. */
    @Internal
    public static final Setting<Integer> WIDTH = Setting.first("width", Integer.class);

    /** Those that a sign is stored with. The link may be a bean, so it comes from the endpoint that takes the sign up. */
    @Internal
    public static final List<Setting<?>> STORED = List.of(
            ACKNOWLEDGE,
            HOST_TIMEOUT,
            LINES,
            GROUP,
            BROADCAST_ADDRESS,
            CHARSET,
            SYMBOLS,
            UNMAPPABLE,
            VERIFY_INTERVAL,
            SIMULATED_LINES,
            WIDTH,
            FONT);

    /** The manual gives no times. 300 ms leaves room for a device server; a second finds a restart soon enough. */
    public static final Settings DEFAULTS = Settings.NONE
            .with(Setting.TIMEOUT, Duration.ofMillis(300))
            .with(Setting.RETRIES, 2)
            .with(Setting.POLL_INTERVAL, Duration.ofSeconds(1))
            .with(ACKNOWLEDGE, true);

    private GcuSettings() {}
}
