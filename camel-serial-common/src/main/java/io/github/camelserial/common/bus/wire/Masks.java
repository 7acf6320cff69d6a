package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The masks of all kinds of device that have used a bus, for one reader of its traffic. */
@Internal
public final class Masks implements Mask {

    private final List<Supplier<Mask>> kinds;
    private final List<Mask> masks = new ArrayList<>();

    /** {@code kinds} may grow meanwhile. */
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
