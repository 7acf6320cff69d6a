package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Holds a port's bytes for the one thread that takes them, and gives out each piece no sooner than it arrives. */
@Internal
public final class ReceiveBuffer implements PortListener {
    /** A minute and a half at 115200 baud: only a stuck reader or a runaway peer gets here. */
    private static final int CAPACITY = 1 << 20;

    private final Wakeup wakeup;
    private final ThreadSource threads;
    private final Queue<Piece> pieces = new PriorityQueue<>(
            (a, b) -> a.arrival == b.arrival ? Long.compare(a.number, b.number) : Long.signum(a.arrival - b.arrival));
    private long received;
    private int size;
    private @Nullable IOException failure;
    private boolean deliversFirst;
    private volatile @Nullable ReadablePort source;
    private long readAt = System.nanoTime();

    /** Bytes that arrived together, the last of them at {@code arrival}. */
    public record Piece(Bytes bytes, long arrival, long number) {}

    /** A buffer for the calling thread. */
    public ReceiveBuffer() {
        this(new Wakeup(Thread.currentThread()), ThreadSource.PLAIN);
    }

    /** A buffer for the owner of the wakeup, who is woken for each piece and for a loss. */
    public ReceiveBuffer(Wakeup wakeup, ThreadSource threads) {
        this.wakeup = wakeup;
        this.threads = threads;
    }

    @Override
    public ThreadSource threads() {
        return threads;
    }

    @Override
    public boolean reads(ReadablePort port) {
        source = port;
        return true;
    }

    @Override
    public void received(byte[] bytes, long arrival) {
        synchronized (this) {
            if (size + bytes.length <= CAPACITY) {
                pieces.add(new Piece(Bytes.copyOf(bytes), arrival, received++));
                size += bytes.length;
            } else if (failure == null) {
                failure = new IOException("more than " + CAPACITY + " bytes arrived faster than they could be read");
            }
        }
        if (source == null) {
            wakeup.signal();
        }
    }

    @Override
    public void lost(IOException cause) {
        synchronized (this) {
            failure = cause;
        }
        wakeup.signal();
    }

    /** Like {@link #lost}, but pieces that are stamped with a time to come are still delivered first. */
    public void lostOnceEmpty(IOException cause) {
        synchronized (this) {
            deliversFirst = true;
        }
        lost(cause);
    }

    /**
     * Takes the next piece that has arrived by now and by the deadline, if any.
     *
     * @throws IOException if the port is lost and all that came before has been taken
     */
    public @Nullable Piece poll(long deadline) throws IOException {
        ReadablePort port = source;
        // Bytes may have come in time while this thread had no core, so the port is read once more after the deadline.
        if (port != null && readAt - deadline <= 0) {
            readAt = System.nanoTime();
            port.readAvailable();
        }
        return take(port == null ? deadline : Nanos.never());
    }

    private synchronized @Nullable Piece take(long deadline) throws IOException {
        Piece next = pieces.peek();
        if (next != null && next.arrival - deadline <= 0 && next.arrival - System.nanoTime() <= 0) {
            size -= next.bytes.length();
            return pieces.remove();
        }
        if (failure != null && (next == null || !deliversFirst)) {
            throw failure;
        }
        return null;
    }

    /** When the next piece that is here already counts as arrived, or the deadline if that is sooner. */
    private synchronized long nextArrival(long deadline) {
        Piece next = pieces.peek();
        return next != null && next.arrival - deadline < 0 ? next.arrival : deadline;
    }

    /** Waits for the deadline, a piece or a signal, whichever is first. */
    public void await(long deadline) {
        ReadablePort port = source;
        if (port == null) {
            wakeup.await(nextArrival(deadline));
        } else {
            wakeup.await(nextArrival(deadline), port);
        }
    }
}
