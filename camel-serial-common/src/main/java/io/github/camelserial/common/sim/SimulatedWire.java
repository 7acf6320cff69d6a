package io.github.camelserial.common.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortListener;
import io.github.camelserial.common.port.PortOpener;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A wire with simulated devices on it. Every device hears every byte, and answers take as long as they would at the
 * line's speed. It needs no thread: answers are worked out at once and stamped with the time at which they arrive.
 */
public final class SimulatedWire implements PortOpener {
    static final String UNPLUGGED = "the simulated port was unplugged";

    private final List<SimulatedDevice> devices = new CopyOnWriteArrayList<>();
    private final Map<Fault, Long> injected = new ConcurrentHashMap<>();
    private volatile Dice dice = new Dice(Faults.NONE);
    private final List<Tap> taps = new CopyOnWriteArrayList<>();
    private volatile boolean unplugged;
    private volatile boolean echo;
    private volatile boolean behindNetwork;
    private volatile @Nullable SimulatedPort host;

    /** Connects a device to the wire, and returns it. */
    public <D extends SimulatedDevice> D add(D device) {
        device.connect(this::fromDevice);
        devices.add(device);
        return device;
    }

    /** Connects a new device, unless the wire has one of that {@link SimulatedDevice#name()}. */
    public synchronized void addIfAbsent(String name, Supplier<SimulatedDevice> device) {
        if (devices.stream().noneMatch(present -> present.name().equals(name))) {
            add(device.get());
        }
    }

    /** The device of that {@link SimulatedDevice#name()}, such as {@code gcu 3}. */
    public <D extends SimulatedDevice> D device(String name, Class<D> type) {
        return devices.stream()
                .filter(device -> device.name().equals(name))
                .map(type::cast)
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        "device",
                        name,
                        devices.stream().map(SimulatedDevice::name).toList()));
    }

    /** The devices, in the order in which they were added. */
    public List<SimulatedDevice> devices() {
        return List.copyOf(devices);
    }

    /** Makes the wire return all that the host sends, as a two-wire adapter does. */
    public void echo(boolean echo) {
        this.echo = echo;
    }

    /** Injects these faults from now on, in place of any others. {@link Faults#NONE} mends the wire. */
    public void faults(Faults faults) {
        // Replies that the network holds outlast its faults.
        behindNetwork |= faults.needsNetwork();
        dice = new Dice(faults);
        SimulatedPort current = host;
        if (current != null) {
            current.watchIdleness();
        }
    }

    /** The faults in force. */
    public Faults faults() {
        return dice.faults();
    }

    /** Passes all bytes on the wire to the tap, which must not block, and returns what ends that. */
    public Runnable tap(Tap tap) {
        taps.add(tap);
        return () -> taps.remove(tap);
    }

    /** Listens in on the wire. */
    public interface Tap {
        /** Bytes that occupy the wire for that many nanoseconds. */
        void passed(boolean fromHost, Bytes bytes, long nanos);
    }

    /** How often the fault has struck on this wire. */
    public long injected(Fault fault) {
        return injected.getOrDefault(fault, 0L);
    }

    /** Takes the port away from the host, which cannot open it until {@link #plugIn()}. */
    public synchronized void unplug() {
        unplugged = true;
        SimulatedPort current = host;
        if (current != null) {
            current.drop(UNPLUGGED);
        }
    }

    /** Lets the host open the port again. */
    public void plugIn() {
        unplugged = false;
    }

    boolean strikes(Fault fault) {
        boolean strikes = dice.strikes(fault);
        if (strikes) {
            injected.merge(fault, 1L, Long::sum);
        }
        return strikes;
    }

    /** Connects a host, in place of any other. */
    @Override
    public synchronized Port open(LineSettings settings, PortListener listener) throws IOException {
        if (unplugged) {
            throw new IOException(UNPLUGGED);
        }
        SimulatedPort opened = new SimulatedPort(this, settings, listener);
        host = opened;
        opened.begin();
        return opened;
    }

    private void fromDevice(Bytes frame) {
        SimulatedPort current = host;
        if (current != null) {
            current.answer(frame);
        }
    }

    Dice dice() {
        return dice;
    }

    boolean echoes() {
        return echo;
    }

    boolean isBehindNetwork() {
        return behindNetwork;
    }

    void passed(boolean fromHost, Bytes bytes, long nanos) {
        taps.forEach(tap -> tap.passed(fromHost, bytes, nanos));
    }

    /** Lets the devices hear a request, unless a fault comes between. */
    void carry(Bytes request) {
        if (!devices.isEmpty() && strikes(Fault.POWER_CUT)) {
            SimulatedDevice victim = devices.get(dice.below(devices.size()));
            if (victim.isPowered()) {
                victim.powerCycle();
            }
        }
        if (!strikes(Fault.LOST_REQUEST)) {
            devices.forEach(device -> device.receive(request));
        }
    }
}
