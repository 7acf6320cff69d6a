package io.github.camelserial.meandr;

import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.util.List;

/** Display 1 on a fast simulated bus. */
abstract class MeandrTestSupport extends DeviceTestSupport {
    static final String DISPLAY = "meandr:bus1?address=1";

    final SimulatedDisplay display = new SimulatedDisplay(1);

    @Override
    protected List<SimulatedDisplay> devices() {
        return List.of(display);
    }

    @Override
    protected String busOptions() {
        return "baudRate=230400";
    }
}
