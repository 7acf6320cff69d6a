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
    /** Long frames arrive in pieces of this many bytes, as they do from a UART. */
    private static final int PIECE = 8;

    private static final String UNPLUGGED = "the simulated port was unplugged";

    private final List<SimulatedDevice> devices = new CopyOnWriteArrayList<>();
    private final Map<Fault, Long> injected = new ConcurrentHashMap<>();
    private volatile Dice dice = new Dice(Faults.NONE);
    private final List<Tap> taps = new CopyOnWriteArrayList<>();
    private volatile boolean unplugged;
    private volatile boolean echo;
    private volatile @Nullable Host host;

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
        dice = new Dice(faults);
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
        Host current = host;
        if (current != null) {
            current.drop();
        }
    }

    /** Lets the host open the port again. */
    public void plugIn() {
        unplugged = false;
    }

    private boolean strikes(Fault fault) {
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
        Host opened = new Host(settings, listener);
        host = opened;
        return opened;
    }

    private void fromDevice(Bytes frame) {
        Host current = host;
        if (current != null) {
            current.answer(frame);
        }
    }

    private final class Host implements Port {
        private final LineSettings settings;
        private final PortListener listener;
        private long hostDone = System.nanoTime();
        private long devicesDone = hostDone;
        private volatile boolean closed;

        Host(LineSettings settings, PortListener listener) {
            this.settings = settings;
            this.listener = listener;
        }

        @Override
        public void write(byte[] bytes) throws IOException {
            if (closed) {
                throw new IOException("the simulated port is closed");
            }
            if (strikes(Fault.DROPPED)) {
                drop();
                throw new IOException(UNPLUGGED);
            }
            Bytes request = Bytes.copyOf(bytes);
            taps.forEach(tap -> tap.passed(true, request, settings.nanosFor(request.length())));
            occupy(request);
            if (!devices.isEmpty() && strikes(Fault.POWER_CUT)) {
                SimulatedDevice victim = devices.get(dice.below(devices.size()));
                if (victim.isPowered()) {
                    victim.powerCycle();
                }
            }
            if (strikes(Fault.LOST_REQUEST)) {
                return;
            }
            // Outside this monitor, because a device holds its own while it answers.
            devices.forEach(device -> device.receive(request));
        }

        private synchronized void occupy(Bytes request) {
            long start = later(System.nanoTime(), hostDone);
            hostDone = start + settings.nanosFor(request.length());
            if (echo || strikes(Fault.ECHO)) {
                deliver(request, start);
            }
        }

        synchronized void answer(Bytes frame) {
            if (frame.isEmpty() || strikes(Fault.LOST)) {
                return;
            }
            devicesDone = later(System.nanoTime(), later(hostDone, devicesDone));
            if (strikes(Fault.LATE)) {
                devicesDone += dice.faults().delay().toNanos();
            }
            if (strikes(Fault.NOISE)) {
                append(dice.noise());
            }
            Bytes reply = strikes(Fault.CORRUPTED) ? dice.corrupt(frame) : frame;
            if (reply.length() > 1 && strikes(Fault.SPLIT)) {
                int cut = 1 + dice.below(reply.length() - 1);
                append(reply.slice(0, cut));
                devicesDone += dice.faults().gap().toNanos();
                append(reply.slice(cut));
            } else {
                append(reply);
            }
            if (strikes(Fault.DOUBLED)) {
                append(reply);
            }
        }

        private void append(Bytes bytes) {
            taps.forEach(tap -> tap.passed(false, bytes, settings.nanosFor(bytes.length())));
            deliver(bytes, devicesDone);
            devicesDone += settings.nanosFor(bytes.length());
        }

        void drop() {
            if (!closed) {
                closed = true;
                listener.lost(new IOException(UNPLUGGED));
            }
        }

        private void deliver(Bytes bytes, long start) {
            int from = 0;
            while (from < bytes.length() && !closed) {
                int to = Math.min(bytes.length(), from == 0 ? 1 : from + PIECE);
                listener.received(bytes.slice(from, to).toArray(), start + settings.nanosFor(to));
                from = to;
            }
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    private static long later(long a, long b) {
        return a - b > 0 ? a : b;
    }
}
