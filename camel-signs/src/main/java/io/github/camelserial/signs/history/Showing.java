package io.github.camelserial.signs.history;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.OmitIfEmpty;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sign showed from one instant on. What is not known is null, such as all of it while the process was down.
 *
 * @param since null if history has nothing from before that time
 * @param text what the sign had last confirmed, as {@code readState} gives it; for one that never answers, what it was sent
 * @param layer the highest in that text
 * @param online whether the sign answered
 * @param faults what was wrong with it, in words
 */
public record Showing(
        @Nullable Instant since,
        @Nullable String text,
        @Nullable Integer layer,
        @Nullable Boolean online,
        @OmitIfEmpty List<String> faults) {

    public Showing {
        faults = List.copyOf(faults);
    }

    /** Nothing is known. */
    @Internal
    public static final Showing UNKNOWN = new Showing(null, null, null, null, List.of());

    Showing from(Instant time) {
        return new Showing(time, text, layer, online, faults);
    }
}
