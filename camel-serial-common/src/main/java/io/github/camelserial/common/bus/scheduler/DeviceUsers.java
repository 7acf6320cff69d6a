package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The endpoints that use one device, and the settings that they make together. Any thread may use it. */
final class DeviceUsers {

    private final DeviceId id;
    private final Supplier<Settings> lastSent;
    private final List<BusUser> users = new ArrayList<>(2);
    private Settings defaults = Settings.NONE;
    private volatile Settings settings = Settings.NONE;
    private volatile boolean any;

    /** {@code lastSent} gives the settings with which a kept device was last sent something. */
    DeviceUsers(DeviceId id, Supplier<Settings> lastSent) {
        this.id = id;
        this.lastSent = lastSent;
    }

    synchronized void useDefaults(Settings ofDriver) {
        defaults = ofDriver;
        combine();
    }

    synchronized void add(BusUser user) {
        for (BusUser other : users) {
            try {
                other.settings().combine(user.settings());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        other.name() + " and " + user.name() + " disagree about " + id + ": " + e.getMessage()
                                + ". State the same on both",
                        e);
            }
        }
        users.add(user);
        combine();
    }

    synchronized void remove(BusUser user) {
        users.remove(user);
        combine();
    }

    boolean isEmpty() {
        return !any;
    }

    Settings settings() {
        return settings;
    }

    /**
     * Combines the users' settings. While no producer uses the device, those with which it was last sent something fill
     * the gaps, so that its texts are restored with the options that they were written with.
     */
    private void combine() {
        any = !users.isEmpty();
        Settings combined = users.stream()
                .map(BusUser::settings)
                .reduce(Settings.NONE, Settings::combine)
                .over(users.stream().anyMatch(BusUser::sends) ? Settings.NONE : lastSent.get())
                .over(defaults);
        // Keep the old object if it is equal: settings are compared ahead of each telegram, and identity is quick.
        settings = combined.equals(settings) ? settings : combined;
    }
}
