package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.port.ThreadSource;

/** A bus's port, what opens it, and what makes the threads that serve it. */
@Internal
public record PortDefinition(PortSpec spec, PortOpener opener, ThreadSource threads) {}
