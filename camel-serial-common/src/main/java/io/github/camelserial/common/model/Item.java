package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one layer has at one place, and for how long.
 *
 * @param <C> the device's commands
 * @param content null for a gap in a whole-page cover, through which the lower layers show
 * @param until the deadline from {@code validFor}, which holds whether or not the device has had the content
 * @param expires the time from the {@code Expires} header, which holds only until the device has had the content
 * @param fallback what shows once it has run out; without one, layer 0 goes blank and any other is withdrawn
 * @param viewRank 0, unless it is a cover that brings its area into view; among a layer's areas the highest rank wins,
 *     which is that of the latest cover
 */
@Internal
public record Item<C>(
        @Nullable Content<C> content,
        Deadline until,
        @Nullable Instant expires,
        @Nullable Content<C> fallback,
        int viewRank) {

    /** An item that never runs out. */
    public static <C> Item<C> of(@Nullable Content<C> content) {
        return new Item<>(content, Deadline.NEVER, null, null, 0);
    }

    /** An item with other content, and this one's deadlines and fallback. */
    public Item<C> withContent(Content<C> other) {
        return new Item<>(other, until, expires, fallback, viewRank);
    }

    /** The earlier of {@code until} and {@code expires}. */
    public Deadline deadline() {
        return until.or(Deadline.at(expires));
    }

    boolean isPartial() {
        return content != null && content.partial();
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
