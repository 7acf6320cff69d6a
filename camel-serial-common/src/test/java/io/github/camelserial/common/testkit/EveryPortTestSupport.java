package io.github.camelserial.common.testkit;

import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test over {@code sim:}, TCP, RFC 2217, a pseudo-terminal and a server that dials in. */
@ParameterizedClass(name = "over {0}")
@EnumSource(PortKind.class)
public abstract class EveryPortTestSupport extends DeviceTestSupport {
    @Parameter
    private PortKind portKind;

    @Override
    protected final PortKind portKind() {
        return portKind;
    }
}
