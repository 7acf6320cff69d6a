package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One wire with one name. Its port opens with the first route that uses it, and closes with the last. */
public final class Bus {
    private final String name;
    private final Engine engine;

    /** What runs a bus. Each method does what that of the same name in {@link Bus} says. */
    @Internal
    public interface Engine {
        PortSpec spec();

        PortOpener opener();

        Runnable monitor(Consumer<BusEvent> listener);

        BusStatus status();

        Status status(DeviceId device);

        boolean isExpected(DeviceId device);

        List<DeviceReport> reports();

        void probeNow(Predicate<DeviceId> devices);

        Runnable watchDevices(Consumer<DeviceId> listener);
    }

    @Internal
    public Bus(String name, Engine engine) {
        this.name = name;
        this.engine = engine;
    }

    public String name() {
        return name;
    }

    public PortSpec spec() {
        return engine.spec();
    }

    /** What opens the port; on a {@code sim:} bus, the simulated wire. */
    public PortOpener opener() {
        return engine.opener();
    }

    /**
     * Passes traffic and port events to the listener, on the worker thread, starting with the port's present state. It
     * does not open the port. What the listener throws is logged, and harms neither the bus nor other listeners.
     *
     * @return what ends the subscription
     */
    public Runnable monitor(Consumer<BusEvent> listener) {
        return engine.monitor(listener);
    }

    /** The state of the bus and its devices now. It does not wait for the line. */
    public BusStatus status() {
        return engine.status();
    }

    /** One device's part of that, without the cost of the others. */
    @Internal
    public Status status(DeviceId device) {
        return engine.status(device);
    }

    /** Whether a URI names the device or it has answered, unlike one whose address a header may have mistyped. */
    @Internal
    public boolean isExpected(DeviceId device) {
        return engine.isExpected(device);
    }

    /** The devices that are looked after now, without broadcasts. It does not wait for the line. */
    @Internal
    public List<DeviceReport> reports() {
        return engine.reports();
    }

    /** Has the devices that are set aside probed without the usual pause. */
    public void probeNow(Predicate<DeviceId> devices) {
        engine.probeNow(devices);
    }

    /**
     * Tells the listener once of each device that has been or will be used, mostly on the worker thread.
     *
     * @return what ends the subscription
     */
    public Runnable watchDevices(Consumer<DeviceId> listener) {
        return engine.watchDevices(listener);
    }
}
