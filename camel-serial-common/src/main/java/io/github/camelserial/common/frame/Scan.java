package io.github.camelserial.common.frame;

import java.util.function.BiFunction;

/**
 * What a {@link Framing} finds at the start of its input.
 *
 * @param <F> the frame type
 */
public sealed interface Scan<F> {

    /** The input may be the start of a frame. */
    record Incomplete<F>() implements Scan<F> {}

    /** The first {@code length} bytes belong to no frame. */
    record Noise<F>(int length) implements Scan<F> {}

    /** The first {@code length} bytes have the shape of a frame, but fail its check. */
    record Corrupt<F>(int length, String reason) implements Scan<F> {}

    /** The first {@code length} bytes are a good frame. */
    record Found<F>(int length, F frame) implements Scan<F> {}

    /** The same finding, with a good frame replaced by what the mapper makes of its length and of it. */
    default <G> Scan<G> map(BiFunction<Integer, F, G> mapper) {
        if (this instanceof Found<F> found) {
            return found(found.length(), mapper.apply(found.length(), found.frame()));
        } else if (this instanceof Corrupt<F> corrupt) {
            return corrupt(corrupt.length(), corrupt.reason());
        }
        return this instanceof Noise<F> noise ? noise(noise.length()) : incomplete();
    }

    static <F> Scan<F> incomplete() {
        return new Incomplete<>();
    }

    static <F> Scan<F> noise(int length) {
        return new Noise<>(length);
    }

    static <F> Scan<F> corrupt(int length, String reason) {
        return new Corrupt<>(length, reason);
    }

    static <F> Scan<F> badChecksum(int length) {
        return corrupt(length, "bad checksum");
    }

    static <F> Scan<F> found(int length, F frame) {
        return new Found<>(length, frame);
    }
}
