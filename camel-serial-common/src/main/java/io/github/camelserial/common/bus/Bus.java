package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One wire with one name. Its port opens with the first {@link Lease} and closes with the last. */
public final class Bus {
    private final String name;
    private final PortSpec spec;
    private final PortOpener opener;
    private final List<BusUser> users = new ArrayList<>();
    private final List<Consumer<BusEvent>> monitors = new CopyOnWriteArrayList<>();
    private final @Nullable CaptureWriter capture;
    private final Map<String, Runnable> typeEndings = new HashMap<>();
    private final Object portState = new Object();
    private final Ledger ledger = new Ledger();
    private volatile @Nullable BusEvent portEvent;
    private volatile @Nullable Worker worker;

    @Internal
    public Bus(String name, PortSpec spec, PortOpener opener) {
        this.name = name;
        this.spec = spec;
        this.opener = opener;
        Path file = spec.capture();
        capture = file == null ? null : new CaptureWriter(file, spec.captureSize());
        if (capture != null) {
            monitors.add(capture);
        }
    }

    public String name() {
        return name;
    }

    public PortSpec spec() {
        return spec;
    }

    /** What opens the port; on a {@code sim:} bus, the simulated wire. */
    public PortOpener opener() {
        return opener;
    }

    /**
     * Starts using the bus. Returns at once, whether or not the port can be opened.
     *
     * @param setUp attaches devices and subscribes; for the first user it runs before the port opens
     * @throws IllegalArgumentException if the user cannot share the line with the present ones
     */
    @Internal
    public synchronized Lease acquire(BusUser user, Consumer<Lease> setUp) {
        LineSettings settings = LineAgreement.among(
                Stream.concat(users.stream(), Stream.of(user)).toList(), name, spec);
        Worker running = worker;
        boolean first = running == null;
        if (running == null) {
            if (capture != null) {
                capture.open();
            }
            running = new Worker(this, settings);
            worker = running;
        }
        users.add(user);
        Lease lease = new Lease(this, running, user);
        try {
            setUp.accept(lease);
        } catch (RuntimeException e) {
            lease.close();
            throw e;
        }
        if (first) {
            running.start();
        } else if (user.lineSettings() != null) {
            running.use(settings);
        }
        return lease;
    }

    /**
     * Passes traffic and port events to the listener, on the worker thread, starting with the port's present state. It
     * does not open the port.
     *
     * @return what ends the subscription
     */
    public Runnable monitor(Consumer<BusEvent> listener) {
        synchronized (portState) {
            monitors.add(listener);
            if (portEvent != null) {
                listener.accept(portEvent);
            }
        }
        return () -> monitors.remove(listener);
    }

    /** The state of the bus and its devices now. It does not wait for the line. */
    public BusStatus status() {
        return ledger.status(worker, portEvent);
    }

    /** Has the devices that are set aside probed without the usual pause. */
    public void probeNow(Predicate<DeviceId> devices) {
        Worker running = worker;
        if (running != null) {
            running.stations.stream()
                    .filter(station -> devices.test(station.id()))
                    .forEach(station -> station.attendance.probeNow());
            running.wake();
        }
    }

    /**
     * Tells the listener once of each device that has been or will be used, mostly on the worker thread.
     *
     * @return what ends the subscription
     */
    public Runnable watchDevices(Consumer<DeviceId> listener) {
        return ledger.watch(listener);
    }

    Counters counters(DeviceId device) {
        return ledger.counters(device);
    }

    synchronized void whenTypeEnds(String type, Runnable action) {
        typeEndings.put(type, action);
    }

    synchronized void release(BusUser user) {
        users.remove(user);
        Worker running = worker;
        boolean lastOfType = users.stream().noneMatch(other -> other.type().equals(user.type()));
        if (lastOfType && running != null) {
            // The line's settings may change from here on, so the devices that were kept go too.
            running.stations.removeIf(station -> station.id().type().equals(user.type()));
        }
        if (users.isEmpty() && running != null) {
            running.stop();
            worker = null;
            synchronized (portState) {
                portEvent = null;
            }
            if (capture != null) {
                capture.close();
            }
        }
        Runnable ending = lastOfType ? typeEndings.remove(user.type()) : null;
        if (ending != null) {
            ending.run();
        }
    }

    void publish(BusEvent event) {
        synchronized (portState) {
            if (event instanceof BusEvent.PortUp || event instanceof BusEvent.PortDown) {
                portEvent = event;
            }
            for (Consumer<BusEvent> monitor : monitors) {
                monitor.accept(event);
            }
        }
    }
}
