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

    /** The scheduler's side of a bus. Each method is described at the method of the same name in {@link Bus}. */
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

    /** The status of one device. It is cheaper than {@link #status()}, which reads all of them. */
    @Internal
    public Status status(DeviceId device) {
        return engine.status(device);
    }

    /**
     * Whether the device is taken to exist: a URI names it, or it has answered. An address that only a header has given
     * may be a typing error.
     */
    @Internal
    public boolean isExpected(DeviceId device) {
        return engine.isExpected(device);
    }

    /** The devices that are looked after now, without broadcasts. It does not wait for the line. */
    @Internal
    public List<DeviceReport> reports() {
        return engine.reports();
    }

    /**
     * Probes the matching devices without the usual pause, if they are set aside: that is, left out of the traffic
     * because they have stopped answering.
     */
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
