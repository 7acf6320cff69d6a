package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.wire.Connection;
import io.github.camelserial.common.bus.wire.PortDefinition;
import io.github.camelserial.common.bus.wire.Transport;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;
import io.github.camelserial.common.port.Wakeup;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread of a bus, from its first user to its last. */
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    /** How long a stop waits for the port to close before it leaves that to the background. */
    private static final long CLOSE_MILLIS = 1500;

    final List<AttachedDevice> devices = new CopyOnWriteArrayList<>();
    final RequestQueue queue;

    private final SharedBus bus;
    private final Thread thread;
    private final Wakeup wakeup;
    private final Arbiter arbiter;
    private final Attendance attendance = new Attendance(devices);
    private boolean inTurn;
    private volatile LineSettings lineSettings;
    private volatile boolean stopping;
    private volatile @Nullable Connection connection;

    Worker(SharedBus bus, LineSettings lineSettings) {
        this.bus = bus;
        this.lineSettings = lineSettings;
        queue = new RequestQueue(() -> bus.spec().queueSize(), devices);
        arbiter = new Arbiter(devices, queue);
        thread = daemon("serialbus-" + bus.name(), this::run);
        wakeup = new Wakeup(thread);
    }

    void start() {
        thread.start();
    }

    void use(LineSettings settings) {
        lineSettings = settings;
        wake();
    }

    void wake() {
        attendance.concernsAll();
        wakeup.signal();
    }

    void wake(AttachedDevice concerned) {
        attendance.concerns(concerned);
        wakeup.signal();
    }

    void stop() {
        stopping = true;
        wake();
        try {
            thread.join(CLOSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Connection stuck = connection;
        if (thread.isAlive() && stuck != null) {
            LOG.warn("The port of bus {} is slow to close; it goes on closing in the background", bus.name());
            daemon("serialbus-" + bus.name() + "-close", stuck::abort).start();
        }
    }

    private void run() {
        serve(bus.definition());
        while (!stopping) {
            portGone("the bus has moved to another port");
            serve(bus.definition());
        }
    }

    /** Runs the bus on that port, until it stops or is given another. */
    private void serve(PortDefinition definition) {
        try (Connection port = new Connection(bus.name(), definition, bus::publish, bus::remark, wakeup)) {
            connection = port;
            Transport wire = new Transport(port, definition.spec(), bus.newMask(), this::overhear, () -> stopping);
            Dispatcher dispatcher = new Dispatcher(port, wire, queue, arbiter);
            while (!isOver(definition)) {
                try {
                    if (port.isReady()) {
                        work(port, wire, dispatcher, definition);
                    } else {
                        open(port, wire);
                    }
                } catch (IOException e) {
                    portLost(port, e);
                } catch (RuntimeException e) {
                    // A fault in a port or a driver must not end the thread that all devices depend on.
                    LOG.error("Unexpected failure on bus {}", bus.name(), e);
                    portLost(port, new IOException(e));
                }
            }
            wire.catchUp();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each redefinition makes a new one, and this is asked before each telegram.
    private boolean isOver(PortDefinition definition) {
        return stopping || definition != bus.definition();
    }

    private void open(Connection port, Transport wire) throws IOException {
        wire.catchUp();
        long alarm = attendance.attendAll();
        if (port.advance(lineSettings, queue.size() > 0)) {
            wire.reset();
            attendance.concernsAll();
            for (AttachedDevice device : devices) {
                device.health.portUp();
                device.driver().reconnected();
            }
            return;
        }
        IOException failure = port.failure();
        if (failure != null) {
            queue.matching(request -> true)
                    .forEach(request -> queue.fail(request, port.unavailable(request.unsent(), failure)));
            alarm = attendance.attendAll();
        }
        port.await(alarm);
    }

    private void work(Connection port, Transport wire, Dispatcher dispatcher, PortDefinition definition)
            throws IOException {
        if (port.seemsCut(System.nanoTime())) {
            devices.forEach(device -> device.driver().doubt());
            port.renew("nothing answers");
            return;
        }
        inTurn = false;
        wire.awaitFree(0);
        // Waiting for the line may have used up the signal of a change, so all is looked at after it.
        long alarm = attendance.attend();
        if (!port.settings().equals(lineSettings)) {
            port.renew("the line settings have changed");
            return;
        }
        Arbiter.Turn turn = arbiter.next(System.nanoTime());
        if (turn instanceof Arbiter.Work work) {
            attendance.concerns(work.device());
            inTurn = true;
            dispatcher.take(turn);
        } else if (turn instanceof Arbiter.Idle idle && !isOver(definition)) {
            wire.catchUp();
            port.await(Nanos.earlier(alarm, idle.until()));
        }
    }

    private void portLost(Connection port, IOException cause) {
        IOException news = stopping ? null : port.fail(cause);
        if (news != null) {
            portGone("the port is down: " + news.getMessage());
        }
    }

    private void portGone(String reason) {
        for (AttachedDevice device : devices) {
            device.health.portDown(reason);
            device.driver().doubt();
        }
    }

    private void overhear(Bytes bytes) {
        bus.publish(new BusEvent.Received(bytes));
        if (!inTurn) {
            attendance.concernsAll();
        }
        for (AttachedDevice device : devices) {
            device.driver().overhear(bytes);
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
