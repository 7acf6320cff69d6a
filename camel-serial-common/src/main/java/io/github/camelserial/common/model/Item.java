package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one layer has at one place, and for how long.
 *
 * @param <C> the device's commands
 * @param content null for a gap in a whole-page cover, through which the lower layers show
 * @param until when it runs out
 * @param expires when it runs out unless the device has had it by then
 * @param fallback what follows it; without one, layer 0 goes blank and any other is withdrawn
 * @param viewRank 0, unless it brings its area into view; of a layer's areas, the one with the highest wins
 */
@Internal
public record Item<C>(
        @Nullable Content<C> content,
        Deadline until,
        @Nullable Instant expires,
        @Nullable Content<C> fallback,
        int viewRank) {

    /** One that holds for good. */
    public static <C> Item<C> of(@Nullable Content<C> content) {
        return new Item<>(content, Deadline.NEVER, null, null, 0);
    }

    /** Another content with the same deadlines. */
    public Item<C> withContent(Content<C> other) {
        return new Item<>(other, until, expires, fallback, viewRank);
    }

    /** When it runs out, as things stand. */
    public Deadline deadline() {
        return until.or(Deadline.at(expires));
    }

    Item<C> delivered() {
        return new Item<>(content, until, null, fallback, viewRank);
    }

    Item<C> runOut(int layer) {
        if (fallback != null) {
            return new Item<>(fallback, Deadline.NEVER, null, null, viewRank);
        }
        return of(layer == 0 ? Content.blank() : null);
    }
}
