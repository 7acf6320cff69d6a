package io.github.camelserial.common.frame;

import io.github.camelserial.common.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Collects bytes as they arrive and gives out whole frames. Drained after each {@link #add}, it holds less than
 * {@link Framing#MAX_LENGTH} bytes. Not thread-safe.
 */
public final class FrameBuffer {
    private final Observer observer;
    private Bytes pending = Bytes.EMPTY;

    /** How many of the pending bytes belong to a damaged or unfinished frame that is being searched. */
    private int suspect;

    /** How many of those the observer has been told of. */
    private int reported;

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
        take(pending.length());
    }

    /** Takes the next good frame, or gives null if more bytes are needed. */
    public <F> @Nullable F next(Framing<F> framing) {
        while (!pending.isEmpty()) {
            Scan<F> scan = framing.scan(pending.slice(0, Math.min(pending.length(), Framing.MAX_LENGTH)));
            if (scan instanceof Scan.Found<F> found) {
                if (suspect == 0 || framing.countsInDamage(found.frame(), found.length() >= suspect)) {
                    take(found.length());
                    suspect = 0;
                    reported = 0;
                    return found.frame();
                }
                skip(1);
            } else if (scan instanceof Scan.Corrupt<F> corrupt) {
                passDamage(corrupt, framing.searchesDamage());
            } else if (scan instanceof Scan.Noise<F> noise) {
                skip(noise.length());
            } else if (pending.length() >= Framing.MAX_LENGTH) {
                skip(framing.searchesDamage() ? 1 : Framing.MAX_LENGTH);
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
            suspect = pending.length();
            skip(framing.searchesDamage() ? 1 : pending.length());
            frame = next(framing);
        }
        return frame;
    }

    /** Like {@link #last} if that finds a frame. Otherwise all is kept, since the rest may yet come. */
    @Internal
    public <F> @Nullable F behindUnfinished(Framing<F> framing) {
        FrameBuffer trial = new FrameBuffer();
        trial.pending = pending;
        trial.suspect = suspect;
        return trial.last(framing) == null ? null : last(framing);
    }

    private void passDamage(Scan.Corrupt<?> corrupt, boolean search) {
        if (suspect == 0) {
            observer.corrupt(pending.slice(0, corrupt.length()), corrupt.reason());
            reported = corrupt.length();
        }
        suspect = Math.max(suspect, corrupt.length());
        skip(search ? 1 : corrupt.length());
    }

    private void skip(int count) {
        int known = Math.min(reported, count);
        Bytes noise = take(count).slice(known);
        if (!noise.isEmpty()) {
            observer.noise(noise);
        }
    }

    private Bytes take(int count) {
        Bytes taken = pending.slice(0, count);
        pending = pending.slice(count);
        suspect = Math.max(0, suspect - count);
        reported = Math.max(0, reported - count);
        return taken;
    }
}
