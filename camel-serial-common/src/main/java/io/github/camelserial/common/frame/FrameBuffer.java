package io.github.camelserial.common.frame;

import org.jspecify.annotations.Nullable;

/**
 * Collects bytes as they arrive and gives out whole frames. Drained after each {@link #add}, it holds less than
 * {@link Framing#MAX_LENGTH} bytes. Not thread-safe.
 */
public final class FrameBuffer {
    private final Observer observer;
    private Bytes pending = Bytes.EMPTY;

    /** Learns of the bytes that the buffer passes over. */
    public interface Observer {
        /** Bytes that belong to no frame. */
        default void noise(Bytes bytes) {}

        /** A frame that failed its check. */
        default void corrupt(Bytes frame, String reason) {}
    }

    /** A buffer that passes over noise and damaged frames without a word. */
    public FrameBuffer() {
        this(new Observer() {});
    }

    public FrameBuffer(Observer observer) {
        this.observer = observer;
    }

    public void add(Bytes bytes) {
        pending = pending.concat(bytes);
    }

    /** The bytes that no frame has claimed yet. */
    public Bytes pending() {
        return pending;
    }

    public void clear() {
        pending = Bytes.EMPTY;
    }

    /** Takes the next good frame, or gives null if more bytes are needed. */
    public <F> @Nullable F next(Framing<F> framing) {
        while (!pending.isEmpty()) {
            Scan<F> scan = framing.scan(pending.slice(0, Math.min(pending.length(), Framing.MAX_LENGTH)));
            if (scan instanceof Scan.Found<F> found) {
                take(found.length());
                return found.frame();
            } else if (scan instanceof Scan.Corrupt<F> corrupt) {
                observer.corrupt(pending.slice(0, corrupt.length()), corrupt.reason());
                take(framing.searchesDamage() ? 1 : corrupt.length());
            } else if (scan instanceof Scan.Noise<F> noise) {
                observer.noise(take(noise.length()));
            } else if (pending.length() >= Framing.MAX_LENGTH) {
                observer.noise(take(framing.searchesDamage() ? 1 : Framing.MAX_LENGTH));
            } else {
                return null;
            }
        }
        return null;
    }

    /** Like {@link #next}, for when no more bytes will come: an unfinished frame is given up. */
    public <F> @Nullable F last(Framing<F> framing) {
        F frame = next(framing);
        while (frame == null && !pending.isEmpty()) {
            observer.noise(take(framing.searchesDamage() ? 1 : pending.length()));
            frame = next(framing);
        }
        return frame;
    }

    private Bytes take(int count) {
        Bytes taken = pending.slice(0, count);
        pending = pending.slice(count);
        return taken;
    }
}
