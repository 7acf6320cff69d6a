package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.message.OmitIfEmpty;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator wants to know of a device, from memory.
 *
 * @param bus the name of its bus
 * @param device such as {@code gcu 3}
 * @param state that of the device, or down while its port is
 * @param outage null unless it is down
 * @param lastHeard null if it has never answered
 * @param answers false if it has only been sent what needs no answer
 * @param queueDepth messages waiting or under way
 * @param showing null if it keeps no text, or has been given none
 * @param lastError the latest failure, which may be long over
 */
@Internal
public record DeviceReport(
        String bus,
        String device,
        Status.State state,
        @Nullable Trouble outage,
        @Nullable Instant lastHeard,
        boolean answers,
        int queueDepth,
        @Nullable Showing showing,
        @Nullable Trouble lastError) {

    /** Something that went wrong, and when it did or began to. */
    @Internal
    public record Trouble(Instant time, String reason) {
        /** One that happens now. */
        public Trouble(String reason) {
            this(Instant.now(), reason);
        }
    }

    /** What a display should show, as in {@code readState}. {@code deadline} is when the first part of it runs out. */
    @Internal
    public record Showing(
            String text,
            int layer,
            @Nullable Instant deadline,
            boolean confirmed,
            @OmitIfEmpty List<DeviceFault> faults) {}
}
