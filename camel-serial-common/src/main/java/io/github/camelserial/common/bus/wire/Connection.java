package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.port.ReceiveBuffer;
import io.github.camelserial.common.port.ThreadSource;
import io.github.camelserial.common.port.Wakeup;
import java.io.IOException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a bus's port open. It goes from closed through opening and settling to ready, and never blocks on the way.
 * Used on the worker thread, except {@link #abort}.
 */
@Internal
public final class Connection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    /** A device server that is busy accepts and hangs up, so an open port counts as good only after this long. */
    private static final long PROVEN_AFTER = Nanos.millis(5000);

    /**
     * The pause before connecting again. Most device servers take one client, and need a moment to notice that the last
     * has gone.
     */
    private static final long SHORTEST_PAUSE = Nanos.millis(100);

    /** The timeouts in a row before a socket is suspected. A single lost answer says nothing about the socket. */
    private static final int SILENCES_BEFORE_RENEWAL = 3;

    private static final int GREETING_ON_RECORD = 200;

    private final String bus;
    private final PortSpec spec;
    private final PortOpener opener;
    private final BooleanSupplier permit;
    private final Consumer<BusEvent> events;
    private final Consumer<String> remarks;
    private final Failures failures;
    private final ThreadSource threads;
    private final Wakeup wakeup;
    private final Runnable reservation;
    private final Backoff reopening = new Backoff(100, 3200);
    private final Backoff patience = new Backoff(5000, 60_000);
    private @Nullable OpenAttempt attempt;
    private volatile @Nullable Port port;
    private boolean ready;
    private ReceiveBuffer buffer;
    private LineSettings settings = LineSettings.of(9600, "8N1");
    private Bytes greeting = Bytes.EMPTY;
    private @Nullable IOException failure;
    private @Nullable Boolean announcedUp;
    private boolean outageLogged;
    private long soonestRetry = System.nanoTime();
    private long retryAt = soonestRetry;
    private long openedAt;
    private long heardAt;
    private int silences;

    public Connection(
            String bus,
            PortDefinition definition,
            Consumer<BusEvent> events,
            Consumer<String> remarks,
            Failures failures,
            Wakeup wakeup) {
        this.failures = failures;
        threads = definition.threads();
        this.remarks = remarks;
        this.bus = bus;
        this.events = events;
        this.wakeup = wakeup;
        spec = definition.spec();
        opener = definition.opener();
        permit = definition.permit();
        buffer = new ReceiveBuffer(wakeup, threads);
        reservation = opener.reserve();
    }

    /** Whether requests may be sent. */
    public boolean isReady() {
        return ready;
    }

    /**
     * Takes the steps toward being ready that are due, and returns whether the port now is.
     *
     * @param messagesWait whether messages are waiting; if so, the first attempt after a loss skips the back-off
     * @throws IOException if the attempt has failed, which the caller passes to {@link #fail}
     */
    public boolean advance(LineSettings wanted, boolean messagesWait) throws IOException {
        long now = System.nanoTime();
        retryAt = messagesWait && failure == null ? soonestRetry : retryAt;
        if (port == null && attempt == null && Nanos.reached(retryAt, now)) {
            checkPermit();
            ReceiveBuffer fresh = new ReceiveBuffer(wakeup, threads);
            buffer = fresh;
            settings = wanted;
            greeting = Bytes.EMPTY;
            soonestRetry = now + SHORTEST_PAUSE;
            attempt = new OpenAttempt(bus, () -> opener.open(wanted, fresh), wakeup, threads);
        }
        Port opened = attempt == null ? null : attempt.port();
        if (opened != null) {
            attempt = null;
            port = opened;
            failure = null;
            openedAt = now;
        }
        if (port != null && hasSettled()) {
            ready = true;
            silences = 0;
            heardAt = now;
            announce(true, new BusEvent.PortUp(spec.location()));
        }
        return ready;
    }

    private boolean hasSettled() throws IOException {
        if (spec.settle().isZero()) {
            return true;
        }
        long end = settledAt();
        boolean over = Nanos.reached(end, System.nanoTime());
        for (ReceiveBuffer.Piece piece = buffer.poll(end); piece != null; piece = buffer.poll(end)) {
            LOG.debug("Dropped {} on bus {}, which came while its port was settling", piece.bytes(), bus);
            greeting = greeting.length() < GREETING_ON_RECORD ? greeting.concat(piece.bytes()) : greeting;
        }
        return over;
    }

    private long settledAt() {
        return openedAt + spec.settle().toNanos();
    }

    /** A pulled cable leaves a socket open and silent. Only connecting anew tells that from dead devices. */
    public boolean seemsCut(long now) {
        return canRedial() && silences >= SILENCES_BEFORE_RENEWAL && Nanos.reached(heardAt + patience.peek(), now);
    }

    /** Whether this side makes the connection, and so can make a new one at any time. */
    public boolean canRedial() {
        return spec.kind() == PortSpec.Kind.TCP || spec.kind() == PortSpec.Kind.RFC2217;
    }

    /** Gives up a port that has not failed, and opens it anew. Messages wait for that. */
    public void renew(String reason) {
        LOG.debug("Opening port {} of bus {} anew: {}", spec.location(), bus, reason);
        remarks.accept("port opened anew: " + reason);
        if (seemsCut(System.nanoTime())) {
            patience.next();
        }
        boolean network = canStall();
        drop();
        soonestRetry = System.nanoTime() + (network ? SHORTEST_PAUSE : 0);
        retryAt = soonestRetry;
    }

    /** Closes a port that has failed. Returns the reason if the port was not yet announced as down, else null. */
    public @Nullable IOException fail(IOException problem) {
        long now = System.nanoTime();
        boolean wasReady = ready;
        checkProven(now);
        drop();
        IOException cause = wasReady || greeting.isEmpty()
                ? problem
                : new IOException(
                        problem.getMessage() + "; it said "
                                + Names.quote(greeting.toLatin1().strip()),
                        problem);
        // A server may close a connection only because it is idle. So waiting messages do not fail when an open port is
        // lost, but only when an attempt to reopen it fails too.
        failure = wasReady ? null : cause;
        boolean listens = spec.kind() == PortSpec.Kind.LISTEN;
        soonestRetry = wasReady && !listens ? now + SHORTEST_PAUSE : soonestRetry;
        retryAt = listens ? soonestRetry : now + reopening.next();
        if (!outageLogged) {
            outageLogged = true;
            LOG.warn("Port {} of bus {} is down, and will be reopened: {}", spec.location(), bus, cause.getMessage());
            failures.begin(() -> unavailable(Incident.unsent(bus, "every device", "connect"), cause));
        }
        return announce(false, new BusEvent.PortDown(spec.location(), String.valueOf(cause.getMessage())))
                ? cause
                : null;
    }

    private boolean announce(boolean up, BusEvent event) {
        boolean news = !Objects.equals(announcedUp, up);
        announcedUp = up;
        if (news) {
            events.accept(event);
        }
        return news;
    }

    private void drop() {
        ready = false;
        attempt = null;
        abort();
        port = null;
    }

    /** Gives the port up. Another thread may use this to end a write that is stuck. */
    public void abort() {
        Port open = port;
        if (open != null) {
            open.abort();
        }
    }

    @Override
    public void close() {
        Port open = port;
        if (attempt != null) {
            attempt.cancel();
        } else if (open != null) {
            open.close();
        }
        port = null;
        failures.end();
        reservation.run();
    }

    /** Waits for the deadline, bytes, a signal or the time of the next step, whichever is first. */
    public void await(long deadline) {
        if (port == null) {
            wakeup.await(attempt == null ? Nanos.earlier(deadline, retryAt) : deadline);
        } else if (!ready) {
            buffer.await(Nanos.earlier(deadline, settledAt()));
        } else {
            checkProven(System.nanoTime());
            buffer.await(outageLogged ? Nanos.earlier(deadline, openedAt + PROVEN_AFTER) : deadline);
        }
    }

    private void checkProven(long now) {
        if (ready && outageLogged && Nanos.reached(openedAt + PROVEN_AFTER, now)) {
            proven();
        }
    }

    /** Why the port is down, or null if it is not known to be. */
    public @Nullable IOException failure() {
        return failure;
    }

    public PortUnavailableException unavailable(Incident incident, IOException cause) {
        return new PortUnavailableException(incident, spec.location(), cause);
    }

    public LineSettings settings() {
        return settings;
    }

    void write(Bytes bytes) throws IOException {
        Port open = port;
        if (open == null) {
            throw new IOException("the port is closed");
        }
        checkPermit();
        open.write(bytes.toArray());
        events.accept(new BusEvent.Sent(bytes));
    }

    /**
     * Fails if another node has taken over the bus. It is checked right before each write, since the process may have
     * been frozen, and lost its turn, at any earlier point.
     */
    private void checkPermit() throws IOException {
        if (!permit.getAsBoolean()) {
            throw new IOException("this node has lost its turn");
        }
    }

    ReceiveBuffer buffer() {
        return buffer;
    }

    boolean canStall() {
        Port open = port;
        return open != null && open.canStall();
    }

    /** A device has answered, so the port is good. */
    void proven() {
        heardAt = System.nanoTime();
        silences = 0;
        reopening.reset();
        patience.reset();
        if (outageLogged) {
            outageLogged = false;
            failures.end();
            LOG.info("Port {} of bus {} is up again", spec.location(), bus);
        }
    }

    void timedOut() {
        silences++;
    }
}
