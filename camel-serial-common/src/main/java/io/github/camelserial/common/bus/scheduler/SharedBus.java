package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.BusStatus;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.bus.wire.CaptureWriter;
import io.github.camelserial.common.bus.wire.Failures;
import io.github.camelserial.common.bus.wire.Masks;
import io.github.camelserial.common.bus.wire.PortDefinition;
import io.github.camelserial.common.bus.wire.TrafficCounters;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.store.DeviceStates;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bus as its users share it. Its worker starts with the first {@link Lease} and stops with the last. */
@Internal
public final class SharedBus implements Bus.Engine {
    private static final Logger LOG = LoggerFactory.getLogger(SharedBus.class);
    private static final int MOST_EARLY_ENDS = 1000;

    final Failures failures = new Failures();
    /** The ends of stored messages that came before {@link #handovers} was set. It is also the lock for that field. */
    private final Deque<Handover.End> earlyEnds = new ArrayDeque<>();

    private @Nullable Consumer<Handover.End> handovers;

    private final Bus view;
    private final List<BusUser> users = new ArrayList<>();
    private final List<Consumer<BusEvent>> monitors = new CopyOnWriteArrayList<>();
    private final Map<String, DeviceStates<Command>> states = new ConcurrentHashMap<>();
    private final Clocks clocks;
    private final Set<String> maskedTypes = ConcurrentHashMap.newKeySet();
    private final List<Supplier<Mask>> masks = new CopyOnWriteArrayList<>();
    private final Object portState = new Object();
    private final BusMetrics metrics = new BusMetrics();
    private volatile PortDefinition definition;
    private volatile @Nullable CaptureWriter capture;
    private volatile @Nullable BusEvent portEvent;
    private volatile DeviceReport.@Nullable Trouble portOutage;
    private volatile DeviceReport.@Nullable Trouble pastOutage;
    private volatile @Nullable Worker worker;

    public SharedBus(String name, PortDefinition definition, Clocks clocks) {
        this.clocks = clocks;
        this.definition = definition;
        view = new Bus(name, this);
    }

    /** The bus as the public API shows it. */
    public Bus view() {
        return view;
    }

    /** What is kept of the devices of each type that has used the bus. It outlives endpoints and the open port. */
    public Collection<DeviceStates<Command>> states() {
        return states.values();
    }

    /** What is kept of the devices of one type. */
    public DeviceStates<Command> states(String type) {
        return states.computeIfAbsent(type, absent -> new DeviceStates<>(clocks));
    }

    /** Sets the listener that is told, on the bus's thread, when a message with a {@link Handover} ends. */
    public void reportHandoversTo(Consumer<Handover.End> listener) {
        synchronized (earlyEnds) {
            handovers = isolate(listener);
            earlyEnds.forEach(handovers);
            earlyEnds.clear();
        }
    }

    void ended(Handover.End end) {
        synchronized (earlyEnds) {
            if (handovers != null) {
                handovers.accept(end);
            } else if (earlyEnds.size() < MOST_EARLY_ENDS) {
                earlyEnds.add(end);
            }
        }
    }

    /** Whether an endpoint uses the bus. */
    public boolean isInUse() {
        return worker != null;
    }

    boolean isPortDown() {
        return portOutage != null;
    }

    String name() {
        return view.name();
    }

    PortDefinition definition() {
        return definition;
    }

    @Override
    public PortSpec spec() {
        return definition.spec();
    }

    @Override
    public PortOpener opener() {
        return definition.opener();
    }

    /**
     * Moves the bus to another port, with all its users and their waiting messages.
     *
     * @throws IllegalArgumentException if they cannot share that port
     */
    public synchronized void redefine(PortDefinition changed) {
        Worker running = worker;
        if (running == null) {
            definition = changed;
            return;
        }
        LineSettings settings = BusUser.agreedLine(users, name(), changed.spec());
        startCapture(changed.spec());
        definition = changed;
        running.use(settings);
    }

    private void startCapture(PortSpec spec) {
        Path file = spec.capture();
        CaptureWriter next = file == null
                ? null
                : new CaptureWriter(file, spec.captureSize(), spec.captureSecrets() ? Mask.NONE : newMask());
        if (next != null) {
            next.open();
        }
        stopCapture();
        capture = next;
        if (next != null) {
            monitors.add(0, next);
        }
    }

    private void stopCapture() {
        if (capture != null) {
            monitors.remove(capture);
            capture.close();
            capture = null;
        }
    }

    /**
     * Starts using the bus. Returns at once, whether or not the port can be opened.
     *
     * @param setUp attaches devices and subscribes; for the first user it runs before the port opens
     * @throws IllegalArgumentException if the user cannot share the line with the present ones
     */
    public synchronized Lease acquire(BusUser user, Consumer<Lease> setUp) {
        LineSettings settings = BusUser.agreedLine(
                Stream.concat(users.stream(), Stream.of(user)).toList(), name(), spec());
        Worker running = worker;
        boolean first = running == null;
        if (running == null) {
            startCapture(spec());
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
        lease.started();
        if (first) {
            running.start();
        } else if (user.lineSettings() != null) {
            running.use(settings);
        }
        return lease;
    }

    @Override
    public Runnable monitor(Consumer<BusEvent> listener) {
        Consumer<BusEvent> isolated = isolate(listener);
        synchronized (portState) {
            monitors.add(isolated);
            if (portEvent != null) {
                isolated.accept(portEvent);
            }
        }
        return () -> monitors.remove(isolated);
    }

    /**
     * Wraps a listener so that its failure cannot end the worker thread, on which all devices depend. Only the first
     * failure is logged, since it might fail for each byte.
     */
    private <T> Consumer<T> isolate(Consumer<T> listener) {
        AtomicBoolean logged = new AtomicBoolean();
        return event -> {
            try {
                listener.accept(event);
            } catch (RuntimeException | Error e) {
                if (!logged.getAndSet(true)) {
                    LOG.warn("A listener of bus {} has failed; its further failures are not logged", name(), e);
                }
            }
        };
    }

    @Override
    public BusStatus status() {
        return metrics.status(worker, portEvent);
    }

    @Override
    public Status status(DeviceId device) {
        return metrics.status(worker, device);
    }

    @Override
    public boolean isExpected(DeviceId id) {
        Worker running = worker;
        AttachedDevice device = running == null ? null : running.devices.find(id);
        return device != null && device.isExpected();
    }

    @Override
    public List<DeviceReport> reports() {
        Worker running = worker;
        return running == null
                ? List.of()
                : running.devices.known().stream()
                        .filter(device -> !device.id().isBroadcast() && !device.isForgotten())
                        .map(device -> device.report(portOutage, pastOutage))
                        .toList();
    }

    /**
     * Has the bus take in the messages that {@code sending} sends only once all of them are there, so that no device shows
     * what lies between them. It must not wait for any of them.
     */
    public <T> T together(Supplier<T> sending) {
        Worker running = worker;
        return running == null ? sending.get() : running.inbox.together(sending);
    }

    @Override
    public void probeNow(Predicate<DeviceId> devices) {
        Worker running = worker;
        if (running != null) {
            running.devices.known().stream()
                    .filter(device -> devices.test(device.id()))
                    .forEach(device -> device.health.probeNow());
            running.wake();
        }
    }

    @Override
    public Runnable watchDevices(Consumer<DeviceId> listener) {
        return metrics.watch(listener);
    }

    /**
     * Hides that type's secrets from now on. The mask is never removed, since a late answer can arrive after the type's
     * last endpoint has stopped.
     */
    void mask(String type, Supplier<Mask> kind) {
        if (maskedTypes.add(type)) {
            masks.add(kind);
        }
    }

    Mask newMask() {
        return new Masks(masks);
    }

    TrafficCounters counters(DeviceId device) {
        return metrics.counters(device);
    }

    synchronized void release(BusUser user, Lease lease) {
        users.remove(user);
        Worker running = Objects.requireNonNull(worker);
        boolean lastOfType = users.stream().noneMatch(other -> other.type().equals(user.type()));
        if (users.isEmpty()) {
            running.stop();
            worker = null;
            failures.end();
            synchronized (portState) {
                portEvent = null;
                portOutage = null;
            }
            stopCapture();
        } else {
            running.release(lease, lastOfType ? user.type() : null);
        }
        if (lastOfType) {
            // The line's settings may change once this type has no endpoint, so its devices are no longer looked after.
            running.devices.endType(user.type());
            states(user.type()).closeStore();
        }
    }

    /** Writes a note to the capture about something that has no {@link BusEvent}, such as a renewed connection. */
    void remark(String text) {
        CaptureWriter running = capture;
        if (running != null) {
            running.append("! " + text);
        }
    }

    void publish(BusEvent event) {
        synchronized (portState) {
            if (event instanceof BusEvent.PortUp || event instanceof BusEvent.PortDown) {
                portEvent = event;
                DeviceReport.Trouble known = portOutage;
                if (known != null && event instanceof BusEvent.PortUp) {
                    pastOutage = new DeviceReport.Trouble("for "
                            + Duration.between(known.time(), Instant.now()).toSeconds() + " s "
                            + known.reason().replaceFirst(" is ", " was "));
                }
                portOutage = event instanceof BusEvent.PortDown down
                        ? new DeviceReport.Trouble(
                                known == null ? Instant.now() : known.time(), "the port is down: " + down.reason())
                        : null;
            }
            for (Consumer<BusEvent> monitor : monitors) {
                monitor.accept(event);
            }
        }
    }
}
