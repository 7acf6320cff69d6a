package io.github.camelserial.common.frame;

import io.github.camelserial.common.api.Internal;
import java.util.function.BiPredicate;

/**
 * A framing that finds its frames behind noise which looks like the start of one.
 *
 * @param <F> the frame type
 * @param frames says what the input starts with
 * @param counts as {@link Framing#countsInDamage}
 */
@Internal
public record SearchingFraming<F>(Framing<F> frames, BiPredicate<F, Boolean> counts) implements Framing<F> {

    /** For frames that all carry a check. */
    public SearchingFraming(Framing<F> frames) {
        this(frames, (frame, atItsEnd) -> true);
    }

    @Override
    public Scan<F> scan(Bytes input) {
        return frames.scan(input);
    }

    @Override
    public boolean searchesDamage() {
        return true;
    }

    @Override
    public boolean countsInDamage(F frame, boolean atItsEnd) {
        return counts.test(frame, atItsEnd);
    }
}
