package io.github.camelserial.gcu;

import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;

/** Sign 3 on a fast simulated bus. */
abstract class GcuTestSupport extends DeviceTestSupport {
    /** Without polling, so that the wire holds only what a test sends. */
    static final String SIGN = "gcu:bus1?address=3&pollInterval=0";

    final SimulatedSign sign = new SimulatedSign(3, 12, 192, new Mis1SignLink());

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(sign);
    }

    @Override
    protected String busOptions() {
        return "baudRate=230400";
    }
}
