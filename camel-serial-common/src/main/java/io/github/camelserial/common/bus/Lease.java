package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.Incident;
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
    private final Bus bus;
    private final Worker worker;
    private final BusUser user;
    private final Map<DeviceId, Station> stations = new ConcurrentHashMap<>();
    private final List<Runnable> subscriptions = new CopyOnWriteArrayList<>();
    private volatile boolean closed;

    Lease(Bus bus, Worker worker, BusUser user) {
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
        Station station = stations.get(id);
        if (station == null) {
            station = join(id, drivers);
        }
        @SuppressWarnings("unchecked")
        D driver = (D) station.driver();
        return driver;
    }

    private Station join(DeviceId id, Function<Device, ? extends Driver<?>> drivers) {
        synchronized (bus) {
            if (closed) {
                throw new BusStoppedException(Incident.unsent(bus.name(), id.toString(), "message"));
            }
            return stations.computeIfAbsent(id, absent -> {
                Optional<Station> shared = find(id);
                Station station = shared.orElseGet(() -> new Station(bus, id, worker.stations, drivers));
                station.join(user);
                if (shared.isEmpty()) {
                    worker.stations.add(station);
                }
                worker.wake();
                return station;
            });
        }
    }

    /** Has a device looked after although no endpoint uses it, for as long as any of its type uses the bus. */
    public void keep(int address, Settings settings, Function<Device, ? extends Driver<?>> drivers) {
        synchronized (bus) {
            DeviceId id = new DeviceId(user.type(), address);
            if (find(id).isEmpty()) {
                Station station = new Station(bus, id, worker.stations, drivers);
                station.keepWith(settings);
                worker.stations.add(station);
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
        other.stations.forEach((id, station) -> join(id, device -> station.driver()));
        return CompletableFuture.allOf(worker.queue.matching(job -> job.lease.equals(other)).stream()
                .map(job -> job.future)
                .toArray(CompletableFuture<?>[]::new));
    }

    /** Passes the events of an attached device to the sink, until the lease closes. */
    public void subscribe(int address, EventSink sink) {
        Station station = station(address);
        station.audience.add(sink);
        subscriptions.add(() -> station.audience.remove(sink));
        station.markChanged();
        worker.wake();
    }

    /** Passes the bus's traffic and port events to the listener, until the lease closes. */
    public void monitor(Consumer<BusEvent> listener) {
        subscriptions.add(bus.monitor(listener));
    }

    /** The settings that this lease's messages to an attached device run with. */
    public Settings settings(int address) {
        return settingsFor(station(address));
    }

    /**
     * Queues work for an attached device. The future ends exactly once, mostly on the bus's worker thread, so anything
     * slow that depends on it belongs on another.
     */
    public CompletableFuture<Result> submit(int address, Task task, Priority priority) {
        Job job = new Job(this, station(address), task, priority);
        return task instanceof TrackedTask tracked ? tracked.submit(() -> enqueue(job)) : enqueue(job);
    }

    private CompletableFuture<Result> enqueue(Job job) {
        worker.queue.add(job);
        worker.wake();
        return job.future;
    }

    /** Fails this lease's waiting messages. The last lease also closes the port. */
    @Override
    public void close() {
        synchronized (bus) {
            if (closed) {
                return;
            }
            closed = true;
            worker.abandon(this);
            for (Station station : stations.values()) {
                if (station.leave(user)) {
                    worker.stations.remove(station);
                }
            }
            bus.release(user);
            subscriptions.forEach(Runnable::run);
            stations.values().forEach(Station::markChanged);
            worker.wake();
        }
    }

    boolean isClosed() {
        return closed;
    }

    Settings settingsFor(Station station) {
        return user.settings().over(station.settings());
    }

    private Optional<Station> find(DeviceId id) {
        return worker.stations.stream().filter(other -> other.id().equals(id)).findFirst();
    }

    private Station station(int address) {
        return Objects.requireNonNull(stations.get(new DeviceId(user.type(), address)), "attach the device first");
    }
}
