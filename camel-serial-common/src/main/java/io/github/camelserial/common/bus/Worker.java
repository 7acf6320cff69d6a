package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.Doorbell;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortSpec;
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

    final List<Station> stations = new CopyOnWriteArrayList<>();
    final JobQueue queue;

    private final Bus bus;
    private final Thread thread;
    private final Doorbell bell;
    private final Object opening = new Object();
    private volatile LineSettings lineSettings;
    private volatile boolean stopping;
    private volatile @Nullable Connection connection;
    private volatile @Nullable TurnTaker turns;
    private boolean interruptible;

    Worker(Bus bus, LineSettings lineSettings) {
        this.bus = bus;
        this.lineSettings = lineSettings;
        queue = new JobQueue(bus.spec().queueSize(), stations);
        thread = daemon("serialbus-" + bus.name(), this::run);
        bell = new Doorbell(thread);
    }

    void start() {
        thread.start();
    }

    void use(LineSettings settings) {
        lineSettings = settings;
        wake();
    }

    void wake() {
        bell.ring();
    }

    /** Fails the messages that came through a lease which has closed. */
    void abandon(Lease lease) {
        TurnTaker taker = turns;
        for (Job job : queue.matching(waiting -> waiting.lease.equals(lease))) {
            if (taker != null) {
                taker.abandon(job);
            } else if (queue.remove(job)) {
                job.fail(new BusStoppedException(job.unsent()));
            }
        }
    }

    void stop() {
        synchronized (opening) {
            stopping = true;
            if (interruptible) {
                thread.interrupt();
            }
        }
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
        PortSpec spec = bus.spec();
        Connection port = new Connection(bus.name(), spec, bus.opener(), bus::publish, bell);
        Vigil idle = new Vigil(port, bell);
        Wire wire = new Wire(port, new Vigil(port, bell), spec.echo(), this::overhear, () -> stopping);
        Arbiter arbiter = new Arbiter(stations, queue);
        TurnTaker taker = new TurnTaker(port, wire, new Pace(spec.kind() == PortSpec.Kind.SIM), queue, arbiter);
        connection = port;
        turns = taker;
        try {
            while (!stopping) {
                try {
                    work(port, wire, arbiter, taker, idle);
                } catch (IOException e) {
                    portLost(port, e);
                } catch (RuntimeException e) {
                    // A fault in a port or a driver must not end the thread that all devices depend on.
                    LOG.error("Unexpected failure on bus {}", bus.name(), e);
                    portLost(port, new IOException(e));
                }
            }
        } finally {
            port.abort();
        }
    }

    private void work(Connection port, Wire wire, Arbiter arbiter, TurnTaker taker, Vigil idle) throws IOException {
        stations.forEach(Station::configureIfChanged);
        if (port.needsOpening(lineSettings, System.nanoTime())) {
            wire.abandonEcho();
            open(port);
        }
        IOException failure = port.failure();
        if (failure != null) {
            queue.matching(job -> true).forEach(job -> taker.fail(job, port.unavailable(job.unsent(), failure)));
            bell.await(Nanos.earlier(attend(), port.nextCheck()));
            return;
        }
        wire.awaitFree(0);
        long alarm = attend();
        Turn turn = arbiter.next(System.nanoTime());
        if (!(turn instanceof Turn.Idle nothing)) {
            taker.take(turn);
        } else if (!stopping && upToDate(port)) {
            idle.await(Nanos.earlier(Nanos.earlier(alarm, nothing.until()), port.nextCheck()));
        }
    }

    /** Lets the drivers do what needs no line, and returns when the first of them wants to again. */
    private long attend() {
        long millis = Driver.NO_ALARM;
        for (Station station : stations) {
            station.configureIfChanged();
            millis = Math.min(millis, station.driver().attend());
        }
        return millis == Driver.NO_ALARM ? Nanos.never() : System.nanoTime() + Nanos.millis(millis);
    }

    /** Waiting for the line may have used up the wake-up that announced a change. */
    private boolean upToDate(Connection port) {
        for (Station station : stations) {
            if (station.isChanged()) {
                return false;
            }
        }
        return port.settings().equals(lineSettings);
    }

    private void open(Connection port) throws IOException {
        synchronized (opening) {
            if (stopping) {
                throw new IOException("the bus is stopping");
            }
            interruptible = true;
        }
        try {
            if (port.seemsCut(System.nanoTime())) {
                stations.forEach(station -> station.driver().doubt());
            }
            port.open(lineSettings);
        } finally {
            synchronized (opening) {
                interruptible = false;
                Thread.interrupted();
            }
        }
    }

    private void portLost(Connection port, IOException cause) {
        if (!stopping && port.fail(cause)) {
            for (Station station : stations) {
                station.attendance.portDown("the port is down: " + cause.getMessage());
                station.driver().doubt();
            }
        }
    }

    private void overhear(Bytes bytes) {
        bus.publish(new BusEvent.Received(bytes));
        for (Station station : stations) {
            station.driver().overhear(bytes);
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
