package io.github.camelserial.view;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How people know a sign of a network.
 *
 * @param bus empty if a mistake hides where it hangs
 * @param device such as {@code gcu 3}
 * @param error a mistake in the inventory, or null
 */
@Internal
public record Label(
        String id,
        String name,
        List<String> tags,
        String bus,
        String device,
        @Nullable String error) {
    /** That of a device which no inventory names. */
    static Label of(String bus, String device) {
        return new Label(bus + " " + device, bus + " " + device, List.of(), bus, device, null);
    }
}
