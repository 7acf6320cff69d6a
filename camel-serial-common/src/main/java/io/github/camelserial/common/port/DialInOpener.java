package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Opens a {@code listen://} port, by waiting for its device server to dial in. */
final class DialInOpener implements PortOpener {
    final DialInRule rule;
    final @Nullable SSLContext tls;

    /** Guards the two fields below. Unlike this object's own lock, it may be held while waiting for the listener. */
    private final Object membership = new Object();

    private int holders;
    private @Nullable DialInListener listening;
    private @Nullable Arrival waiting;
    private @Nullable NetworkPort current;

    /** A connection that has identified itself, with what it sent after its id. */
    record Arrival(String peer, SocketStream stream, Bytes early) {}

    DialInOpener(DialInRule rule, @Nullable SSLContext tls) {
        rule.checkGuarded(tls);
        this.rule = rule;
        this.tls = tls;
    }

    @Override
    public Runnable reserve() {
        synchronized (membership) {
            holders++;
        }
        return this::release;
    }

    private void release() {
        synchronized (membership) {
            if (--holders == 0 && listening != null) {
                listening.leave(this);
                listening = null;
                replace(null);
            }
        }
    }

    @Override
    public Port open(LineSettings settings, PortListener listener) throws IOException {
        Runnable hold = reserve();
        try {
            synchronized (membership) {
                listening = listening == null ? DialInListener.join(this, listener.threads()) : listening;
            }
            return take(listener, hold).start();
        } catch (IOException | RuntimeException e) {
            hold.run();
            throw e;
        }
    }

    private synchronized NetworkPort take(PortListener listener, Runnable onClose) throws IOException {
        long deadline = System.nanoTime() + rule.timeout().toNanos();
        try {
            while (waiting == null && !Nanos.reached(deadline, System.nanoTime())) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while listening on " + rule.address());
        }
        Arrival arrival = waiting;
        if (arrival == null) {
            throw new IOException("no device server has dialled in to " + rule.address()
                    + (rule.id().isEmpty() ? "" : " with this bus's id")
                    + "; check that it is on, and set to connect to this host and port"
                    + (rule.id().isEmpty() ? "" : " and to send its id on connecting"));
        }
        waiting = null;
        NetworkPort port = new NetworkPort(arrival.peer, arrival.stream, null, listener, onClose);
        if (!arrival.early.isEmpty()) {
            listener.received(arrival.early.toArray(), System.nanoTime());
        }
        current = port;
        return port;
    }

    /** A server dials again when it has lost its connection, often long before this side could notice. */
    synchronized void replace(@Nullable Arrival arrival) {
        if (waiting != null) {
            waiting.stream.close();
        }
        waiting = arrival;
        if (current != null && arrival != null) {
            current.lose(new IOException("a new connection from " + arrival.peer + " replaces the old one"));
        }
        current = null;
        notifyAll();
    }
}
