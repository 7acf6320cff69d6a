package io.github.camelserial.common.port;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection to a serial device server, whichever side has dialled. */
final class NetworkPort implements Port, ReadablePort {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkPort.class);

    /** A server that takes nothing for this long, with all buffers full, counts as lost. */
    private static final long STALL = Nanos.millis(5000);

    /** Likewise one that has asked for a pause: time for 4 KB to leave at 1200 baud. */
    private static final long LONGEST_PAUSE = Nanos.millis(35_000);

    /** How long closing waits for the server to take the last bytes. */
    private static final long CLOSING = Nanos.millis(500);

    /** A selector counts in milliseconds. Waits longer than this are rounded up, and shorter ones kept exactly. */
    private static final long EXACT = Nanos.millis(100);

    private static final long MILLISECOND = Nanos.millis(1);

    private final String server;
    private final SocketStream stream;
    private final @Nullable ComPortSession session;
    private final PortListener listener;
    private final Runnable onClose;
    private final Selector selector;
    private final AtomicReference<@Nullable IOException> ended = new AtomicReference<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable Thread parked;
    private volatile boolean unanswered;

    /** Takes the stream over, and closes it on failure. */
    NetworkPort(
            String server,
            SocketStream stream,
            @Nullable ComPortSession session,
            PortListener listener,
            Runnable onClose)
            throws IOException {
        this.server = server;
        this.stream = stream;
        this.session = session;
        this.listener = listener;
        this.onClose = onClose;
        Selector opened = null;
        try {
            opened = Selector.open();
            stream.register(opened);
        } catch (IOException e) {
            Stream.ofNullable(opened).forEach(Sockets::close);
            stream.close();
            throw e;
        }
        selector = opened;
    }

    /** Blocks until TLS and Telnet are agreed. On failure the port is closed, and the listener hears of no loss. */
    void negotiate(Duration timeout) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (!isAgreed()) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("interrupted while connecting to " + server);
                } else if (Nanos.reached(deadline, System.nanoTime())) {
                    String awaited = session == null || !stream.isReady()
                            ? "did not finish the handshake; check that both sides agree on TLS"
                            : session.awaited();
                    throw new IOException(server + " " + awaited + " (connectTimeout is " + timeout.toMillis() + "ms)");
                }
                sleep(Math.min(EXACT, deadline - System.nanoTime()));
            }
        } catch (IOException e) {
            abort();
            throw e;
        }
    }

    private boolean isAgreed() throws IOException {
        if (session != null || !stream.isReady()) {
            receive();
        }
        return stream.isReady() && (session == null || session.isReady());
    }

    /** Has the port read from now on: by the listener's thread if it will, else by one of its own. */
    Port start() {
        if (!listener.reads(this)) {
            listener.threads()
                    .daemon("serial-port-reader " + server, this::readUntilEnded)
                    .start();
        }
        return this;
    }

    private void readUntilEnded() {
        while (ended.get() == null) {
            readAvailable();
            sleep(STALL);
        }
    }

    @Override
    public void readAvailable() {
        try {
            if (ended.get() == null) {
                receive();
            }
        } catch (IOException e) {
            lose(e);
        }
    }

    private synchronized void receive() throws IOException {
        byte[] data;
        try {
            data = stream.read();
            if (session != null && stream.isReady()) {
                data = session.receive(data);
                byte[] answers = session.takeOutput();
                if (answers.length > 0) {
                    stream.write(answers);
                }
            }
        } catch (IOException e) {
            throw explain(e);
        }
        if (session != null && session.refusal() != null) {
            throw new IOException(server + " " + session.refusal());
        } else if (data.length > 0) {
            unanswered = false;
            listener.received(data, System.nanoTime());
        }
    }

    private IOException explain(IOException cause) {
        String what = "is cut off (" + Sockets.reason(cause)
                + "); check the network, and that no other client holds its port";
        if (!stream.isReady()) {
            what = "failed the TLS handshake (" + Sockets.reason(cause) + "); check that it speaks TLS, that its"
                    + " certificate names this host, and that sslContextParameters trusts it";
        } else if (cause instanceof EOFException) {
            what = "closed the connection; check that it is on, and that no other client holds its port";
        }
        return new IOException(server + " " + what, cause);
    }

    @Override
    public boolean sleep(long nanos) {
        try {
            if (nanos >= MILLISECOND) {
                return selector.select(key -> {}, nanos / MILLISECOND + (nanos > EXACT ? 1 : 0)) > 0;
            }
            parked = Thread.currentThread();
            LockSupport.parkNanos(this, nanos);
            parked = null;
            return false;
        } catch (IOException | ClosedSelectorException e) {
            lose(new IOException("the connection to " + server + " is closed", e));
            return true;
        }
    }

    @Override
    public void wake() {
        selector.wakeup();
        LockSupport.unpark(parked);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        long start = System.nanoTime();
        checkOpen();
        while (session != null && session.isSuspended()) {
            awaitServer(start + LONGEST_PAUSE, "has asked for a pause and never ended it");
        }
        unanswered = true;
        start = System.nanoTime();
        for (boolean taken = send(bytes); !taken; taken = send(null)) {
            awaitServer(start + STALL, "has stopped taking bytes");
        }
    }

    /** Returns whether the socket has taken all that is due. */
    private boolean send(byte @Nullable [] more) throws IOException {
        try {
            return more == null ? stream.flush() : stream.write(session == null ? more.clone() : Telnet.escape(more));
        } catch (IOException e) {
            throw lose(explain(e));
        }
    }

    private void awaitServer(long deadline, String otherwise) throws IOException {
        if (Nanos.reached(deadline, System.nanoTime())) {
            throw lose(new IOException(server + " " + otherwise + "; check its flow control, or restart it"));
        } else if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while sending to " + server);
        }
        LockSupport.parkNanos(this, MILLISECOND);
        readAvailable();
        checkOpen();
    }

    private void checkOpen() throws IOException {
        IOException cause = ended.get();
        if (cause != null) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    /** Gives the connection up, tells the listener unless it has ended before, and returns the cause. */
    IOException lose(IOException cause) {
        if (ended.compareAndSet(null, cause)) {
            release();
            listener.lost(cause);
        }
        return cause;
    }

    @Override
    public boolean canStall() {
        return true;
    }

    @Override
    public void close() {
        if (end()) {
            try {
                finish();
            } catch (IOException e) {
                LOG.debug("{} has hung up too", server, e);
            }
        }
        abort();
    }

    /** Bytes that nothing has answered may still be under way, until the server closes its side. */
    private void finish() throws IOException {
        stream.shutdownOutput();
        if (!unanswered) {
            stream.linger();
            return;
        }
        long deadline = System.nanoTime() + CLOSING;
        while (!Nanos.reached(deadline, System.nanoTime())
                && !Thread.currentThread().isInterrupted()) {
            stream.read();
            LockSupport.parkNanos(this, MILLISECOND);
        }
    }

    @Override
    public void abort() {
        end();
        release();
        if (closed.compareAndSet(false, true)) {
            onClose.run();
        }
    }

    private boolean end() {
        return ended.compareAndSet(null, new IOException("the connection to " + server + " is closed"));
    }

    /** In this order, since a socket stays open while a selector knows it. */
    private void release() {
        Sockets.close(selector);
        stream.close();
    }
}
