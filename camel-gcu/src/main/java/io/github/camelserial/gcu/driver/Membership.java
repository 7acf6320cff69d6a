package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps a sign in its group, which it leaves at each restart. */
final class Membership {
    /** A sign that does not know the telegram must not be kept from all others. */
    private static final int MOST_REFUSALS = 3;

    private final Sign sign;
    private @Nullable Integer strayedTo;
    private int refusals;
    private boolean configured;

    Membership(Sign sign) {
        this.sign = sign;
    }

    void configure() {
        if (!sign.isBroadcast() && wanted() == null) {
            sign.keeper()
                    .edit(wanted -> wanted.withGroup(sign.device().settings().find(GcuSettings.GROUP)));
        }
        // An earlier driver may have taken the report of a restart, and stopped before it set the group again.
        if (!configured && !sign.keeper().wanted().isEmpty()) {
            restarted();
        }
        configured = true;
    }

    /** A sign that cannot tell of a restart may have lost its group, and would ignore all that is restored. */
    void suspectRestart() {
        if (!sign.isPolled() && !sign.keeper().wanted().isEmpty()) {
            restarted();
        }
    }

    /** The sign has restarted, or may have. */
    void restarted() {
        strayedTo = Telegrams.GROUP_AFTER_RESET;
    }

    /** The sign may have been given another one, by a telegram that went to {@code addressed}. */
    void told(@Nullable Integer addressed, boolean confirmed) {
        Integer present = strayedTo == null ? wanted() : strayedTo;
        strayedTo = confirmed && Objects.equals(addressed, present) ? null : present;
    }

    /** The group to address in order to bring the sign into the wanted one; null if it is there. */
    @Nullable
    Integer strayedTo() {
        Integer wanted = wanted();
        return wanted == null || wanted.equals(strayedTo) ? null : strayedTo;
    }

    /** Holds the conversation that brings the sign back. */
    void repair(Line line, Sender sender) {
        try {
            sender.send(line, new SetGroup(Objects.requireNonNull(wanted())), strayedTo);
        } catch (DeviceRefusedException e) {
            if (++refusals < MOST_REFUSALS) {
                return;
            }
        }
        strayedTo = null;
        refusals = 0;
    }

    private @Nullable Integer wanted() {
        return sign.keeper().wanted().group();
    }
}
