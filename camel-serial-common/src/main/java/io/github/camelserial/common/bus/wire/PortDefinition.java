package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.port.ThreadSource;
import java.util.function.BooleanSupplier;

/**
 * A bus's port, what opens it, and what makes the threads that serve it.
 *
 * @param permit whether this node may use the port now
 */
@Internal
public record PortDefinition(PortSpec spec, PortOpener opener, ThreadSource threads, BooleanSupplier permit) {
    /** A port that no other node shares, so that this one may always use it. */
    public PortDefinition(PortSpec spec, PortOpener opener, ThreadSource threads) {
        this(spec, opener, threads, () -> true);
    }
}
