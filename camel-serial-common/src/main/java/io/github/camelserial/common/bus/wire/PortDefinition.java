package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;

/** A bus's port, and what opens it. */
@Internal
public record PortDefinition(PortSpec spec, PortOpener opener) {}
