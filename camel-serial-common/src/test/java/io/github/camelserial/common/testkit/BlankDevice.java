package io.github.camelserial.common.testkit;

import io.github.camelserial.common.sim.SimulatedDevice;
import java.util.List;

/** The base of a test's own device that only talks: it shows nothing, and powering up changes nothing. */
public abstract class BlankDevice extends SimulatedDevice {
    protected BlankDevice(String name) {
        super(name);
    }

    @Override
    protected void onPowerUp() {}

    @Override
    protected List<String> draw() {
        return List.of();
    }
}
