package io.github.camelserial.common.frame;

/**
 * Recognises the frames of one protocol. It has no state and looks at bytes alone, so the result is the same
 * wherever an adapter or a network cuts the stream.
 *
 * @param <F> the frame type
 */
@FunctionalInterface
public interface Framing<F> {
    /** No frame is longer. Input that is still incomplete at this length is noise. */
    int MAX_LENGTH = 2048;

    /** Says what the input, which is never empty, starts with. It throws for no input. */
    Scan<F> scan(Bytes input);

    /**
     * Whether a good frame may be sought inside a damaged or unfinished one. That recovers a frame behind noise that
     * looked like a start byte, and is safe only if every frame carries a check or {@link #countsInDamage} says no.
     */
    default boolean searchesDamage() {
        return false;
    }

    /**
     * Whether a frame that starts inside a damaged or unfinished one counts. Without a check of its own it may be mere
     * data, and should count only {@code atItsEnd}, which is where it is if all before it was noise.
     */
    default boolean countsInDamage(F frame, boolean atItsEnd) {
        return true;
    }
}
