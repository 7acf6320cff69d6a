package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.Display;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.log.LoggedMessage;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Forget;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.port.Nanos;
import io.github.camelserial.common.store.DeviceStates;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One endpoint's share of a bus. The port stays open while there is a lease. */
@Internal
public final class Lease implements AutoCloseable {

    private final SharedBus bus;
    private final Worker worker;
    private final BusUser user;
    private final Map<DeviceId, AttachedDevice> devices = new ConcurrentHashMap<>();
    private final List<Runnable> subscriptions = new CopyOnWriteArrayList<>();

    /** The lease that has taken over this one's waiting messages, if any. */
    private volatile @Nullable Lease heir;

    // Guarded by the bus.
    private @Nullable List<AttachedDevice> starting = new ArrayList<>();
    private boolean closed;

    /** Whether the worker has seen the close. Worker thread only. */
    private boolean released;

    Lease(SharedBus bus, Worker worker, BusUser user) {
        this.bus = bus;
        this.worker = worker;
        this.user = user;
    }

    /**
     * Has the worker open the devices that were attached while the endpoint started. They are opened together, since a
     * device's log refers to that of the broadcast.
     */
    void started() {
        List<AttachedDevice> attached = starting;
        starting = null;
        if (attached != null) {
            worker.inbox.post(() -> worker.devices.open(attached, true));
        }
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
                AttachedDevice device = worker.devices.attach(id, user, drivers);
                if (starting == null) {
                    worker.inbox.post(() -> worker.devices.open(List.of(device), false));
                } else {
                    device.named();
                    starting.add(device);
                }
                return device;
            });
        }
    }

    /**
     * Has a device looked after although no endpoint uses it, for as long as any endpoint of its type uses the bus.
     * Call it only while the lease is being set up.
     */
    public void keep(int address, Function<Device, ? extends Driver<?>> drivers) {
        DeviceId id = new DeviceId(user.type(), address);
        if (worker.devices.find(id) == null) {
            Objects.requireNonNull(starting).add(worker.devices.attach(id, null, drivers));
        }
    }

    /** What is kept of the devices of this lease's type. */
    public DeviceStates<Command> states() {
        return bus.states(user.type());
    }

    /**
     * A key that is equal for leases of the same bus, type and settings, of which one can {@link #absorb} the other.
     */
    public Object likeness() {
        return List.of(bus, user.type(), user.settings());
    }

    /** Takes over the devices and the waiting messages of a lease of the same {@link #likeness}, and closes that. */
    public void absorb(Lease other) {
        other.devices.forEach((id, device) -> join(id, same -> device.driver().driver()));
        other.heir = this;
        other.close();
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

    /** Passes the failures of the port and of the devices attached so far to the listener, until the lease closes. */
    public void watchFailures(Consumer<RuntimeException> listener) {
        subscriptions.add(bus.failures.watch(listener));
        devices.values().forEach(device -> subscriptions.add(device.health.failures.watch(listener)));
    }

    /** Records, as the device's last error, a message that was found invalid before it reached the bus. */
    public void turnedDown(DeviceId id, InvalidMessageException failure) {
        AttachedDevice device = worker.devices.find(id);
        if (device != null) {
            device.health.failed(failure);
        }
    }

    /** The settings that this lease's endpoint states. */
    public Settings settings() {
        return user.settings();
    }

    /** The settings that this lease's messages to an attached device run with. */
    public Settings settings(int address) {
        return user.settings().over(device(address).settings());
    }

    /** Null unless the attached device keeps a text. */
    public @Nullable Display<Command> display(int address) {
        return device(address).display();
    }

    /** Like {@link #submit(int, Delivery)}, for a task whose sender waits for it and that is not stored. */
    public CompletableFuture<Result> submit(int address, Task task, Priority priority) {
        return submit(address, new Delivery<>(LoggedMessage.awaited(priority, user.settings()), task, this));
    }

    /**
     * Passes a message to the log of an attached device. The future ends exactly once, mostly on the bus's worker
     * thread, so anything slow that depends on it belongs on another.
     */
    public CompletableFuture<Result> submit(int address, Delivery<Command> delivery) {
        AttachedDevice device = device(address);
        post(device, delivery, () -> worker.admission.offer(device, delivery));
        return delivery.exchange();
    }

    /**
     * Like {@link #submit(int, Delivery)}, but the calling thread waits until there is room in the log.
     *
     * @param limit how long at most; zero for as long as it takes
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Result> submitWhenRoom(int address, Delivery<Command> delivery, Duration limit)
            throws InterruptedException {
        AttachedDevice device = device(address);
        CountDownLatch decided = new CountDownLatch(1);
        post(device, delivery, () -> worker.admission.offerWhenRoom(device, delivery, decided::countDown));
        // For a message that is refused before the worker has seen it.
        delivery.exchange().whenComplete((result, failure) -> decided.countDown());
        try {
            if (!worker.await(decided, limit.isZero() ? Nanos.never() : System.nanoTime() + limit.toNanos())) {
                worker.inbox.post(() -> worker.admission.giveUp(delivery));
            }
        } catch (InterruptedException e) {
            worker.inbox.post(() -> worker.admission.refuse(delivery::equals, BusStoppedException::new));
            throw e;
        }
        return delivery.exchange();
    }

    /** Answers {@link ReadState} for an attached display, behind all messages that have been submitted. */
    public CompletableFuture<Result> readState(int address) {
        AttachedDevice device = device(address);
        return ask(device, ReadState.class, () -> false, reply -> {
            Display<Command> display = Objects.requireNonNull(device.log().display());
            reply.complete(new Result(Outcome.UNCHANGED, display.state(display.groupOf(settings(address)))));
        });
    }

    /** Carries out {@link Forget} for an attached device, unless its log has had that id. */
    public CompletableFuture<Result> forget(int address, @Nullable String id, @Nullable Handover handover) {
        AttachedDevice device = device(address);
        return ask(device, Forget.class, worker::isConversing, reply -> {
            boolean known = id != null && device.log().hasHad(id);
            if (!(handover == null ? known : handover.isRepeat(known))) {
                worker.forget(device, id, settings(address));
            }
            worker.endings.replyWhenStored(device, reply, Names.of(Forget.class), Result.UNCHANGED);
        });
    }

    /** Fails this lease's waiting messages, except queued ones. The last lease also closes the port. */
    @Override
    public void close() {
        synchronized (bus) {
            if (closed) {
                return;
            }
            closed = true;
            started();
            bus.release(user, this);
            subscriptions.forEach(Runnable::run);
            devices.values().forEach(AttachedDevice::markChanged);
            worker.wake();
        }
    }

    /** The worker's part of {@link #close}. A message in the middle of a step ends with that step. */
    void release() {
        released = true;
        worker.admission.refuse(Lease::isAbandoned, BusStoppedException::new);
        // Publish first: a device that loses its last producer takes its settings from the published log.
        worker.devices.publish();
        for (AttachedDevice device : devices.values()) {
            worker.endings.fail(
                    device,
                    delivery -> !delivery.isQueued() && isAbandoned(delivery) && !worker.isSending(delivery),
                    BusStoppedException::new);
            device.leave(user);
            worker.devices.dropIfIdle(device);
        }
    }

    /** Whether the message's endpoint has stopped. Worker thread only. */
    static boolean isAbandoned(Delivery<Command> delivery) {
        Object sender = delivery.sender();
        while (sender instanceof Lease lease && lease.heir != null) {
            sender = lease.heir;
        }
        return sender instanceof Lease lease && lease.released;
    }

    private void post(AttachedDevice device, Delivery<Command> delivery, Runnable work) {
        post(() -> device.unsent(delivery), delivery.exchange(), () -> false, work);
    }

    private CompletableFuture<Result> ask(
            AttachedDevice device,
            Class<?> command,
            BooleanSupplier mustWait,
            Consumer<CompletableFuture<Result>> work) {
        CompletableFuture<Result> reply = new CompletableFuture<>();
        post(() -> device.unsent(Names.of(command)), reply, mustWait, () -> work.accept(reply));
        return reply;
    }

    private void post(
            Supplier<Incident> incident, CompletableFuture<Result> reply, BooleanSupplier mustWait, Runnable work) {
        Runnable unlessReleased = () -> {
            if (released) {
                reply.completeExceptionally(new BusStoppedException(incident.get()));
            } else {
                work.run();
            }
        };
        worker.inbox.post(new Inbox.Letter(
                unlessReleased, mustWait, error -> reply.completeExceptionally(error.apply(incident.get()))));
    }

    private AttachedDevice device(int address) {
        return Objects.requireNonNull(devices.get(new DeviceId(user.type(), address)), "attach the device first");
    }
}
