package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a sign hangs.
 *
 * @param port with its options
 * @param address null for a GTD, which has its bus to itself
 */
@Internal
public record Wiring(
        DeviceKind device,
        String bus,
        String port,
        @Nullable Integer address) {

    /** Equal for two wirings of one device, although its bus may have got another port or name. */
    public boolean isSameDevice(Wiring other) {
        return !Collections.disjoint(places(), other.places());
    }

    /** The ways to name its device: by its bus, and by its port unless that is simulated. */
    List<List<Object>> places() {
        List<Object> onBus = List.of(device, Optional.ofNullable(address), "bus", bus);
        return port.startsWith("sim:")
                ? List.of(onBus)
                : List.of(onBus, List.of(device, Optional.ofNullable(address), "port", location()));
    }

    /** The port with that state folder, unless it names one itself. */
    public String port(@Nullable Path state) {
        if (state == null || port.matches(".*[?&]\\s*state\\s*=.*")) {
            return port;
        }
        String folder = state.toAbsolutePath().toString();
        if (folder.contains("&")) {
            throw new IllegalArgumentException("the state folder's path must have no & in it, but is " + folder);
        }
        return port + (port.contains("?") ? "&" : "?") + "state=" + folder;
    }

    private String location() {
        return port.split("\\?", 2)[0];
    }
}
