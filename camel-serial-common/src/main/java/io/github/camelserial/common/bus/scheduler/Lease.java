package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.TrackedTask;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.InvalidMessageException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;

/** One endpoint's share of a bus. The port stays open while there is a lease. */
@Internal
public final class Lease implements AutoCloseable {
    private final SharedBus bus;
    private final Worker worker;
    private final BusUser user;
    private final Map<DeviceId, AttachedDevice> devices = new ConcurrentHashMap<>();
    private final List<Runnable> subscriptions = new CopyOnWriteArrayList<>();
    private volatile boolean closed;

    Lease(SharedBus bus, Worker worker, BusUser user) {
        this.bus = bus;
        this.worker = worker;
        this.user = user;
    }

    /**
     * Starts using a device, unless this lease does already.
     *
     * @param drivers makes the driver if the device has none yet; all users of a type must make the same class
     * @throws IllegalArgumentException if another endpoint states settings for the device that contradict this one's
     */
    public <D extends Driver<?>> D attach(int address, Function<Device, D> drivers) {
        DeviceId id = new DeviceId(user.type(), address);
        AttachedDevice device = devices.get(id);
        if (device == null) {
            device = join(id, drivers);
        }
        @SuppressWarnings("unchecked")
        D driver = (D) device.driver().driver();
        return driver;
    }

    private AttachedDevice join(DeviceId id, Function<Device, ? extends Driver<?>> drivers) {
        synchronized (bus) {
            if (closed) {
                throw new BusStoppedException(Incident.unsent(bus.name(), id.toString(), "message"));
            }
            return devices.computeIfAbsent(id, absent -> {
                Optional<AttachedDevice> shared = find(id);
                AttachedDevice device = shared.orElseGet(() -> new AttachedDevice(bus, id, worker.devices, drivers));
                device.join(user);
                if (shared.isEmpty()) {
                    worker.devices.add(device);
                }
                worker.wake();
                return device;
            });
        }
    }

    /** Has a device looked after although no endpoint uses it, for as long as any of its type uses the bus. */
    public void keep(int address, Settings settings, Function<Device, ? extends Driver<?>> drivers) {
        synchronized (bus) {
            DeviceId id = new DeviceId(user.type(), address);
            if (find(id).isEmpty()) {
                AttachedDevice device = new AttachedDevice(bus, id, worker.devices, drivers);
                device.keepWith(settings);
                worker.devices.add(device);
                worker.wake();
            }
        }
    }

    /** Runs the action once the last endpoint of this one's type has left the bus, in place of any earlier action. */
    public void whenTypeEnds(Runnable action) {
        bus.whenTypeEnds(user.type(), action);
    }

    /** What two leases have in common if either could stand for the other. */
    public Object likeness() {
        return List.of(bus, user.type(), user.settings());
    }

    /** Takes over the devices of a lease of the same {@link #likeness}, and returns the end of its waiting messages. */
    public CompletableFuture<Void> absorb(Lease other) {
        other.devices.forEach((id, device) -> join(id, same -> device.driver().driver()));
        return CompletableFuture.allOf(worker.queue.matching(request -> request.lease.equals(other)).stream()
                .map(request -> request.future)
                .toArray(CompletableFuture<?>[]::new));
    }

    /** Passes the events of an attached device to the sink, until the lease closes. */
    public void subscribe(int address, EventSink sink) {
        AttachedDevice device = device(address);
        device.subscribers.add(sink);
        subscriptions.add(() -> device.subscribers.remove(sink));
        device.markChanged();
        worker.wake();
    }

    /** Passes the bus's traffic and port events to the listener, until the lease closes. */
    public void monitor(Consumer<BusEvent> listener) {
        subscriptions.add(bus.monitor(listener));
    }

    /** Notes, for whoever looks at a device, that a message to it was turned down before it was queued. */
    public void turnedDown(DeviceId id, InvalidMessageException failure) {
        find(id).ifPresent(device -> device.health.failed(failure));
    }

    /** The settings that this lease's messages to an attached device run with. */
    public Settings settings(int address) {
        return settingsFor(device(address));
    }

    /**
     * Queues work for an attached device. The future ends exactly once, mostly on the bus's worker thread, so anything
     * slow that depends on it belongs on another.
     */
    public CompletableFuture<Result> submit(int address, Task task, Priority priority) {
        return submit(new Request(this, device(address), task, priority));
    }

    /**
     * Like {@link #submit}, but the calling thread first waits for room in the queue.
     *
     * @param limit how long at most; zero for as long as it takes
     */
    public CompletableFuture<Result> submitWhenRoom(int address, Task task, Priority priority, Duration limit)
            throws InterruptedException {
        Request request = new Request(this, device(address), task, priority);
        if (!(task instanceof TrackedTask tracked) || tracked.needsRoom()) {
            worker.queue.reserve(request, limit);
        }
        try {
            return submit(request);
        } finally {
            worker.queue.unreserve(request);
        }
    }

    private CompletableFuture<Result> submit(Request request) {
        try {
            return request.task instanceof TrackedTask tracked
                    ? tracked.submit(() -> enqueue(request))
                    : enqueue(request);
        } finally {
            // Also for a statement that has changed what is wanted without being queued.
            worker.wake(request.device);
        }
    }

    private CompletableFuture<Result> enqueue(Request request) {
        worker.queue.add(request);
        return request.future;
    }

    /** Fails this lease's waiting messages. The last lease also closes the port. */
    @Override
    public void close() {
        synchronized (bus) {
            if (closed) {
                return;
            }
            closed = true;
            worker.queue.abandon(this);
            for (AttachedDevice device : devices.values()) {
                if (device.leave(user)) {
                    worker.devices.remove(device);
                }
            }
            bus.release(user);
            subscriptions.forEach(Runnable::run);
            devices.values().forEach(AttachedDevice::markChanged);
            worker.wake();
        }
    }

    boolean isClosed() {
        return closed;
    }

    Settings settingsFor(AttachedDevice device) {
        return user.settings().over(device.settings());
    }

    private Optional<AttachedDevice> find(DeviceId id) {
        return worker.devices.stream().filter(other -> other.id().equals(id)).findFirst();
    }

    private AttachedDevice device(int address) {
        return Objects.requireNonNull(devices.get(new DeviceId(user.type(), address)), "attach the device first");
    }
}
