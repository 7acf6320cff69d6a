package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.wire.Connection;
import io.github.camelserial.common.bus.wire.PortDefinition;
import io.github.camelserial.common.bus.wire.Transport;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.DeviceLog;
import io.github.camelserial.common.log.Display;
import io.github.camelserial.common.log.Recipient;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;
import io.github.camelserial.common.port.Wakeup;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread of a bus, from its first user to its last. It alone touches the line, the drivers and the logs. */
final class Worker {

    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    /** How long a stop waits for the worker before it leaves the rest to the background. */
    private static final long CLOSE_MILLIS = 1500;

    final Devices devices;
    final Inbox inbox;
    final Endings endings;
    final Admission admission;

    private final SharedBus bus;
    private final Thread thread;
    private final Wakeup wakeup;
    private final Arbiter arbiter;
    private Arbiter.@Nullable Work turn;
    private volatile LineSettings lineSettings;
    private volatile boolean stopping;
    private volatile boolean overdue;
    private volatile @Nullable Connection connection;

    Worker(SharedBus bus, LineSettings lineSettings) {
        this.bus = bus;
        this.lineSettings = lineSettings;
        thread = bus.definition().threads().daemon("serialbus-" + bus.name(), this::run);
        wakeup = new Wakeup(thread);
        devices = new Devices(bus);
        inbox = new Inbox(wakeup::signal);
        endings = new Endings(devices, inbox);
        admission = new Admission(devices, endings, () -> bus.spec().queueSize());
        arbiter = new Arbiter(devices);
    }

    // Any thread may call these.

    void start() {
        thread.start();
    }

    void use(LineSettings settings) {
        lineSettings = settings;
        wake();
    }

    void wake() {
        devices.upkeep.concernsAll();
        wakeup.signal();
    }

    /**
     * Has the worker release a lease, and waits for that, {@link #CLOSE_MILLIS} at most. For the last lease of a type,
     * {@code endedType}, the worker first finishes any conversation with a device of that type.
     */
    void release(Lease lease, @Nullable String endedType) {
        Predicate<AttachedDevice> ended = device -> device.id().type().equals(endedType);
        CountDownLatch done = new CountDownLatch(1);
        Runnable work = () -> {
            endings.storeLate();
            lease.release();
            devices.close(ended);
            endings.flush();
            done.countDown();
        };
        inbox.post(new Inbox.Letter(work, () -> turn != null && ended.test(turn.device()), error -> done.countDown()));
        try {
            await(done, System.nanoTime() + Nanos.millis(CLOSE_MILLIS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for something that the worker does, unless this is the worker. Returns false if the time is up first. */
    boolean await(CountDownLatch done, long deadline) throws InterruptedException {
        return !thread.equals(Thread.currentThread()) && done.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    void stop() {
        stopping = true;
        wake();
        try {
            thread.join(CLOSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        overdue = true;
        wake();
        Connection stuck = connection;
        if (thread.isAlive() && stuck != null) {
            LOG.warn("The port of bus {} is slow to close; it goes on closing in the background", bus.name());
            bus.definition()
                    .threads()
                    .daemon("serialbus-" + bus.name() + "-close", stuck::abort)
                    .start();
        }
    }

    // The rest runs on the worker thread.

    boolean isConversing() {
        return turn != null;
    }

    boolean isSending(Delivery<Command> delivery) {
        return turn instanceof Arbiter.Step step && step.delivery().equals(delivery);
    }

    /** Forgets a device or, through the broadcast, all of its type, or all of the group that the settings name. */
    void forget(AttachedDevice addressed, @Nullable String id, Settings settings) {
        Display<Command> display = addressed.display();
        Integer group = display == null ? null : display.groupOf(settings);
        boolean toAll = addressed.id().isBroadcast();
        for (AttachedDevice device : toAll ? devices.ofType(addressed.id().type()) : List.of(addressed)) {
            if (!toAll || Recipient.isFor(group, device.log().wanted().group())) {
                endings.fail(device, delivery -> true, unsent -> Endings.givenUp(unsent, "the device was forgotten"));
                device.forget(id);
            }
        }
        for (DeviceLog<Command> log : toAll ? addressed.log().logs().broadcasts() : List.<DeviceLog<Command>>of()) {
            if (Recipient.isFor(group, log.recipient().group())) {
                log.forget(log.recipient().group() == null ? id : null);
            }
        }
        addressed.needsAttention();
    }

    private void run() {
        try {
            while (!serve(bus.definition())) {
                portGone("the bus has moved to another port");
            }
        } catch (RuntimeException | Error e) {
            String problem = "the bus's thread has ended with " + e;
            LOG.error("The thread of bus {} has ended; restart the routes that use it", bus.name(), e);
            bus.publish(new BusEvent.PortDown(bus.spec().location(), problem));
            devices.forEach(device -> device.health.portDown(problem));
            Function<Incident, RuntimeException> error =
                    unsent -> new SerialBusException(unsent, problem, "Restart the routes that use the bus.", e);
            bus.failures.begin(() -> error.apply(Incident.unsent(bus.name(), "every device", "poll")));
            end(error);
        }
    }

    /** Runs the bus on that port, and returns whether it has stopped rather than been given another. */
    private boolean serve(PortDefinition definition) {
        try (Connection port =
                new Connection(bus.name(), definition, bus::publish, bus::remark, bus.failures, wakeup)) {
            connection = port;
            Transport wire = new Transport(
                    port, definition.spec(), bus.newMask(), this::overhear, this::mustBreakOff, this::meanwhile);
            Dispatcher dispatcher = new Dispatcher(port, wire, arbiter, endings);
            while (!isOver(definition)) {
                try {
                    if (port.isReady()) {
                        work(port, wire, dispatcher, definition);
                    } else {
                        open(port, wire, definition);
                    }
                } catch (IOException e) {
                    portLost(port, e);
                } catch (RuntimeException e) {
                    // A fault in a port or a driver must not end the thread that all devices depend on.
                    LOG.error("Unexpected failure on bus {}", bus.name(), e);
                    portLost(port, new IOException(e));
                }
            }
            // End the messages before closing the port, which may be slow to close.
            boolean stopped = stopping;
            if (stopped) {
                inbox.work();
                end(BusStoppedException::new);
            }
            endings.flush();
            return stopped;
        }
    }

    /** Fails all messages but queued ones, which wait in the archive for the next worker. */
    private void end(Function<Incident, RuntimeException> error) {
        inbox.close(error);
        endings.storeLate();
        admission.refuse(delivery -> true, error);
        devices.forEach(device -> endings.fail(device, delivery -> !delivery.isQueued(), error));
        devices.close(device -> true);
        endings.flush();
    }

    /**
     * Whether the conversation under way has to end because the bus stops. A queued command that must not run twice may
     * wait for its answer until the stop is overdue, or nobody would know whether it has run.
     */
    private boolean mustBreakOff() {
        return stopping
                && (overdue
                        || !(turn instanceof Arbiter.Step step
                                && step.delivery().isQueued()
                                && !step.delivery().task().repeatable()));
    }

    @SuppressWarnings("ReferenceEquality") // Each redefinition makes a new one, and this is asked before each telegram.
    private boolean isOver(PortDefinition definition) {
        return stopping || definition != bus.definition();
    }

    private void takeMessages() {
        inbox.work();
        admission.admitBlocked();
    }

    private void meanwhile() {
        takeMessages();
        endings.flush();
    }

    private void open(Connection port, Transport wire, PortDefinition definition) throws IOException {
        takeMessages();
        devices.upkeep.concernsAll();
        if (port.advance(lineSettings, devices.haveWork())) {
            wire.reset();
            for (AttachedDevice device : devices) {
                device.health.portUp();
                device.driver().reconnected();
            }
            return;
        }
        IOException failure = port.failure();
        for (AttachedDevice device : failure == null ? List.<AttachedDevice>of() : devices) {
            endings.fail(
                    device,
                    delivery -> !delivery.isQueued(),
                    unsent -> port.unavailable(unsent, Objects.requireNonNull(failure)));
        }
        idle(port, devices.upkeep.run(endings), definition);
    }

    private void work(Connection port, Transport wire, Dispatcher dispatcher, PortDefinition definition)
            throws IOException {
        if (port.seemsCut(System.nanoTime())) {
            devices.forEach(AttachedDevice::doubt);
            port.renew("nothing answers");
            return;
        }
        wire.awaitFree(0);
        // The wait for the line may have swallowed a wake-up signal, so the inbox and the settings are read after it.
        takeMessages();
        long alarm = devices.upkeep.run(endings);
        if (!port.settings().equals(lineSettings)) {
            port.renew("the line settings have changed");
            return;
        }
        Arbiter.Turn next = arbiter.next(System.nanoTime());
        if (next instanceof Arbiter.Work work) {
            take(dispatcher, work);
        } else if (next instanceof Arbiter.Idle idle) {
            idle(port, Nanos.earlier(alarm, idle.until()), definition);
        }
    }

    private void take(Dispatcher dispatcher, Arbiter.Work work) throws IOException {
        // A text's first step makes it wanted and its last confirms it. In between there is nothing to tell or to plan.
        boolean amidText = work instanceof Arbiter.Step step
                && step.delivery().update() != null
                && step.delivery().hasBegun();
        turn = work;
        try {
            dispatcher.take(work);
        } finally {
            turn = null;
            if (!(amidText && arbiter.goesOnWith(work.device()))) {
                work.device().needsAttention();
            }
        }
        if (!devices.haveWork()) {
            endings.flush();
        }
    }

    private void idle(Connection port, long until, PortDefinition definition) {
        endings.storeLate();
        endings.flush();
        if (!isOver(definition) && !admission.canAdmit()) {
            port.await(until);
        }
    }

    private void portLost(Connection port, IOException cause) {
        IOException news = stopping ? null : port.fail(cause);
        if (news != null) {
            portGone("the port is down: " + news.getMessage());
        }
    }

    private void portGone(String reason) {
        // Read the inbox first, so that devices which were attached just before the loss are marked offline too.
        inbox.work();
        for (AttachedDevice device : devices) {
            if (!device.isForgotten()) {
                device.health.portDown(reason);
                device.doubt();
            }
        }
    }

    private void overhear(Bytes bytes) {
        bus.publish(new BusEvent.Received(bytes));
        if (turn == null) {
            devices.upkeep.concernsAll();
        }
        for (AttachedDevice device : devices) {
            if (device.overhears) {
                device.driver().overhear(bytes);
            }
        }
    }
}
