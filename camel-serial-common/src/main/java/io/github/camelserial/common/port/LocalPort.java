package io.github.camelserial.common.port;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** An open local port. One thread blocks in reads: jSerialComm's listeners are slow to close and spin on a lost port. */
final class LocalPort implements Port {
    private static final int READ_SIZE = 4096;
    /** How long closing waits for the last write to leave, and then for the reader to end. */
    private static final long CLOSING_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A write that takes this much longer than its bytes need on the wire is stuck. */
    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final String name;
    private final SerialLine line;
    private final LineSettings settings;
    private final Keying keying;
    private final PortListener listener;
    private final Thread reader;
    private final AtomicBoolean ended = new AtomicBoolean();
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile long sentAt = System.nanoTime();
    private volatile boolean writing;
    private volatile boolean stuck;

    private LocalPort(String name, SerialLine line, LineSettings settings, Keying keying, PortListener listener) {
        this.name = name;
        this.line = line;
        this.settings = settings;
        this.keying = keying;
        this.listener = listener;
        reader = listener.threads().daemon("serial-port-reader " + name, this::read);
    }

    /** Takes the line over, and closes it on failure. */
    static Port start(String name, SerialLine line, LineSettings settings, Keying keying, PortListener listener)
            throws IOException {
        if (keying.rts() && !line.rts(false)) {
            line.close();
            throw new IOException(name + " has no RTS line to switch; remove rts=true, or use another adapter");
        }
        LocalPort port = new LocalPort(name, line, settings, keying, listener);
        port.reader.start();
        return port;
    }

    private void read() {
        byte[] buffer = new byte[READ_SIZE];
        try {
            int count = 0;
            while (count >= 0 && !stuck && !ended.get()) {
                count = line.read(buffer);
                if (count > 0 && !ended.get()) {
                    listener.received(Arrays.copyOf(buffer, count), System.nanoTime());
                }
                stuck = writing && Nanos.reached(sentAt + STALL_NANOS, System.nanoTime());
            }
        } finally {
            lose();
        }
        if (stuck) {
            // jSerialComm's writes have no time limit, and only closing ends one.
            close();
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (ended.get()) {
            throw new IOException(name + " is closed");
        }
        if (!(keying.rts() ? sendKeyed(bytes) : send(bytes))) {
            throw lose();
        }
    }

    private boolean send(byte[] bytes) {
        sentAt = System.nanoTime() + settings.nanosFor(bytes.length);
        writing = true;
        try {
            return line.write(bytes) && !stuck;
        } finally {
            writing = false;
        }
    }

    private boolean sendKeyed(byte[] bytes) throws IOException {
        boolean sent = false;
        try {
            if (line.rts(true)) {
                pause(keying.lead().toNanos());
                sent = send(bytes);
            }
            if (sent) {
                // USB adapters report a drained buffer while their own still holds bytes, so the clock must agree.
                pause(Math.max(0, sentAt - System.nanoTime()) + keying.trail().toNanos());
            }
        } finally {
            // A transmitter left on would block the whole wire.
            sent &= line.rts(false);
        }
        return sent;
    }

    private void pause(long nanos) throws IOException {
        try {
            if (closing.await(nanos, TimeUnit.NANOSECONDS)) {
                throw new IOException(name + " was closed while sending");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while sending on " + name);
        }
    }

    /** On a lost port jSerialComm still claims to be open: a failed read or write is the only sign. */
    private IOException lose() {
        IOException cause = new IOException(name
                + (stuck
                        ? " has stopped taking bytes; check the adapter, and that whatever is behind a virtual port reads it"
                        : " no longer works; check that the adapter is plugged in"));
        if (ended.compareAndSet(false, true)) {
            listener.lost(cause);
        }
        return cause;
    }

    @Override
    public synchronized void close() {
        if (closing.getCount() == 0) {
            return;
        }
        boolean working = !ended.getAndSet(true);
        closing.countDown();
        boolean interrupted = Thread.interrupted();
        try {
            if (working && !keying.rts()) {
                // Closing discards what the driver still holds, such as a broadcast that nobody waits for.
                TimeUnit.NANOSECONDS.sleep(Math.min(sentAt - System.nanoTime(), CLOSING_NANOS));
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (keying.rts()) {
            line.rts(false);
        }
        line.close();
        awaitReader();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** jSerialComm shares its native state by path, so a late reader could take bytes from the next open. */
    private void awaitReader() {
        try {
            if (!reader.equals(Thread.currentThread())) {
                TimeUnit.NANOSECONDS.timedJoin(reader, CLOSING_NANOS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
