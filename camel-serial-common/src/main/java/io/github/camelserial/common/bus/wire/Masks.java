package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Hides the secrets of all kinds of device that have used a bus. A mask may have state, so each reader of the traffic,
 * such as a capture, has an instance of its own.
 */
@Internal
public final class Masks implements Mask {

    private final List<Supplier<Mask>> kinds;
    private final List<Mask> masks = new ArrayList<>();

    /** {@code kinds} is read again at each use, since a new kind of device may join the bus at any time. */
    public Masks(List<Supplier<Mask>> kinds) {
        this.kinds = kinds;
    }

    @Override
    public Bytes hide(boolean fromHost, Bytes bytes) {
        while (masks.size() < kinds.size()) {
            masks.add(kinds.get(masks.size()).get());
        }
        Bytes shown = bytes;
        for (Mask mask : masks) {
            shown = mask.hide(fromHost, shown);
        }
        return shown;
    }
}
