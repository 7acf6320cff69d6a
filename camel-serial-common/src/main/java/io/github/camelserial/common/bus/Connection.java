package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.Doorbell;
import io.github.camelserial.common.port.Inbox;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a bus's port open, and reports what passes through it. Used on the worker thread, except {@link #abort}. */
final class Connection {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    /** A device server that is busy accepts and hangs up, so an open port counts as good only after this long. */
    private static final long PROVEN_AFTER = Nanos.millis(5000);

    /** One lost answer after a long pause in traffic says nothing about the socket. */
    private static final int SILENCES_BEFORE_RENEWAL = 3;

    private final String bus;
    private final PortSpec spec;
    private final PortOpener opener;
    private final Consumer<BusEvent> events;
    private final Doorbell bell;
    private final Backoff reopening = new Backoff(100, 3200);
    private final Backoff patience = new Backoff(5000, 60_000);
    private volatile @Nullable Port port;
    private Inbox inbox;
    private LineSettings settings = LineSettings.of(9600, "8N1");
    private @Nullable IOException failure;
    private boolean announcedUp;
    private boolean outageLogged;
    private long retryAt = System.nanoTime();
    private long openedAt;
    private long heardAt;
    private int silences;

    Connection(String bus, PortSpec spec, PortOpener opener, Consumer<BusEvent> events, Doorbell bell) {
        this.bus = bus;
        this.spec = spec;
        this.opener = opener;
        this.events = events;
        this.bell = bell;
        inbox = new Inbox(bell);
    }

    /** Whether to call {@link #open} now: the port is due for another try, or open in a way that no longer serves. */
    boolean needsOpening(LineSettings wanted, long now) {
        if (port == null) {
            return Nanos.reached(retryAt, now);
        }
        if (outageLogged && Nanos.reached(openedAt + PROVEN_AFTER, now)) {
            proven();
        }
        return !wanted.equals(settings) || seemsCut(now);
    }

    /** A pulled cable leaves a socket open and silent. Only connecting anew tells that from dead devices. */
    boolean seemsCut(long now) {
        boolean network = spec.kind() == PortSpec.Kind.TCP || spec.kind() == PortSpec.Kind.RFC2217;
        return network && silences >= SILENCES_BEFORE_RENEWAL && Nanos.reached(heardAt + patience.peek(), now);
    }

    void open(LineSettings wanted) throws IOException {
        if (seemsCut(System.nanoTime())) {
            patience.next();
        }
        abort();
        inbox = new Inbox(bell);
        settings = wanted;
        silences = 0;
        port = opener.open(wanted, inbox);
        openedAt = System.nanoTime();
        heardAt = openedAt;
        failure = null;
        if (!announcedUp) {
            announcedUp = true;
            events.accept(new BusEvent.PortUp(spec.location()));
        }
    }

    /** Closes a port that has failed, and returns whether that is news. */
    boolean fail(IOException cause) {
        if (port != null && Nanos.reached(openedAt + PROVEN_AFTER, System.nanoTime())) {
            proven();
        }
        abort();
        boolean news = failure == null;
        failure = cause;
        announcedUp = false;
        retryAt = System.nanoTime() + reopening.next();
        if (!outageLogged) {
            outageLogged = true;
            LOG.warn("Port {} of bus {} is down, and will be reopened: {}", spec.location(), bus, cause.getMessage());
        }
        if (news) {
            events.accept(new BusEvent.PortDown(spec.location(), String.valueOf(cause.getMessage())));
        }
        return news;
    }

    /** Closes the port. Another thread may use this to end a write that is stuck. */
    void abort() {
        Port open = port;
        port = null;
        if (open != null) {
            open.close();
        }
    }

    void write(Bytes bytes) throws IOException {
        Port open = port;
        if (open == null) {
            throw new IOException("the port is closed");
        }
        open.write(bytes.toArray());
        events.accept(new BusEvent.Sent(bytes));
    }

    /** A device has answered, so the port is good. */
    void proven() {
        heardAt = System.nanoTime();
        silences = 0;
        reopening.reset();
        patience.reset();
        if (outageLogged) {
            outageLogged = false;
            LOG.info("Port {} of bus {} is up again", spec.location(), bus);
        }
    }

    void timedOut() {
        silences++;
    }

    /** When to look at the port again if nothing else happens. */
    long nextCheck() {
        return port == null ? retryAt : outageLogged ? openedAt + PROVEN_AFTER : Nanos.never();
    }

    /** Why the port is down, or null if it is not. */
    @Nullable
    IOException failure() {
        return failure;
    }

    PortUnavailableException unavailable(Incident incident, IOException cause) {
        return new PortUnavailableException(incident, spec.location(), cause);
    }

    Inbox inbox() {
        return inbox;
    }

    LineSettings settings() {
        return settings;
    }
}
