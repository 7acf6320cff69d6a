package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Carries bytes from a port's threads to the one thread that reads them, each piece no sooner than it arrives. */
@Internal
public final class Inbox implements PortListener {
    /** A minute and a half at 115200 baud: only a stuck reader or a runaway peer gets here. */
    private static final int CAPACITY = 1 << 20;

    private final Doorbell bell;
    private final Queue<Piece> pieces = new PriorityQueue<>(
            (a, b) -> a.arrival == b.arrival ? Long.compare(a.number, b.number) : Long.signum(a.arrival - b.arrival));
    private long received;
    private int size;
    private @Nullable IOException failure;
    private boolean deliversFirst;

    /** Bytes that arrived together, the last of them at {@code arrival}. */
    public record Piece(Bytes bytes, long arrival, long number) {}

    /** An inbox for the calling thread. */
    public Inbox() {
        this(new Doorbell(Thread.currentThread()));
    }

    /** An inbox for the owner of the bell, which rings for each piece and for a loss. */
    public Inbox(Doorbell bell) {
        this.bell = bell;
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
        bell.ring();
    }

    @Override
    public void lost(IOException cause) {
        synchronized (this) {
            failure = cause;
        }
        bell.ring();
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
    public synchronized @Nullable Piece poll(long deadline) throws IOException {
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
    public synchronized long nextArrival(long deadline) {
        Piece next = pieces.peek();
        return next != null && next.arrival - deadline < 0 ? next.arrival : deadline;
    }

    /** Waits for the deadline, a piece or the bell, whichever is first. */
    public void await(long deadline) {
        bell.await(nextArrival(deadline));
    }
}
