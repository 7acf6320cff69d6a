package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The group that a sign belongs in, and whether a restart has taken it out. It does no I/O. */
final class Membership {
    private final Device device;

    /** The group that the sign was last given or addressed by. */
    private @Nullable Integer latest;

    private boolean lost;

    Membership(Device device) {
        this.device = device;
    }

    /** The group, or null for a sign that expects no group byte. */
    @Nullable
    Integer group() {
        return latest == null ? device.settings().find(GcuSettings.GROUP) : latest;
    }

    /** Whether a broadcast to that group, or to none, reaches the sign. */
    boolean hears(@Nullable Integer addressed) {
        return addressed == null || group() == null || addressed.equals(group());
    }

    /** A statement has come from an endpoint with these settings. */
    void addressedBy(Settings settings) {
        Integer stated = settings.find(GcuSettings.GROUP);
        if (stated != null) {
            latest = stated;
        }
    }

    /** The sign has been sent the command. */
    void told(SetGroup command) {
        if (group() != null) {
            latest = command.group();
        }
    }

    /** The sign has restarted of its own accord. */
    void restarted() {
        Integer wanted = group();
        lost |= wanted != null && wanted != Telegrams.GROUP_AFTER_RESET;
    }

    /** The command that puts the sign back into its group, or null if it is there. */
    @Nullable
    SetGroup repair() {
        return lost ? new SetGroup(Objects.requireNonNull(group())) : null;
    }

    void repaired() {
        lost = false;
    }
}
