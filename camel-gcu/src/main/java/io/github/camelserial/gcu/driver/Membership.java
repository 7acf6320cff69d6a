package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Whether a sign may have left the group that it belongs in, and for which. */
final class Membership {
    /** A sign that does not know the telegram must not be kept from all others. */
    private static final int MOST_REFUSALS = 3;

    private @Nullable Integer strayedTo;
    private int refusals;

    /** The sign has restarted, or may have. */
    void restarted() {
        strayedTo = Telegrams.GROUP_AFTER_RESET;
    }

    /** A sign of that group may have been given another one, by a telegram that went to {@code addressed}. */
    void told(@Nullable Integer group, @Nullable Integer addressed, boolean confirmed) {
        Integer present = strayedTo == null ? group : strayedTo;
        strayedTo = confirmed && Objects.equals(addressed, present) ? null : present;
    }

    /** The group to address in order to bring the sign into the wanted one; null if it is there. */
    @Nullable
    Integer strayedFrom(@Nullable Integer wanted) {
        return wanted == null || wanted.equals(strayedTo) ? null : strayedTo;
    }

    /** Holds the conversation that brings the sign back. */
    void repair(Runnable conversation) {
        try {
            conversation.run();
        } catch (DeviceRefusedException e) {
            if (++refusals < MOST_REFUSALS) {
                return;
            }
        }
        strayedTo = null;
        refusals = 0;
    }
}
