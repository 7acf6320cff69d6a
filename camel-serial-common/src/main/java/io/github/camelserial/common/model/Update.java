package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Passage;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A statement: a text for one layer, with its deadlines.
 *
 * @param <C> the device's commands
 * @param layer 0 to {@link Wanted#TOP_LAYER}
 * @param text what should show
 * @param fallback what shows in the same area once the text has run out
 * @param until the deadline from {@code validFor}
 * @param expires the time from the {@code Expires} header, which holds only until the device has had the text
 * @param show whether it brings its area into view
 * @param persist whether the device is also to keep it through a power cut
 * @param group the group of the device, or the one that a broadcast is for
 */
@Internal
public record Update<C>(
        int layer,
        TextBlock<C> text,
        @Nullable TextBlock<C> fallback,
        Deadline until,
        @Nullable Instant expires,
        boolean show,
        boolean persist,
        @Nullable Integer group) {

    /** Whether this is an empty text above layer 0, which removes the cover at its places. */
    public boolean withdraws() {
        return layer > 0 && text.empty();
    }

    /** One more than the highest index that its text or its fallback names. */
    public int reach() {
        return Math.max(text.reach(), fallback == null ? 0 : fallback.reach());
    }

    /** Whether a picture's cell shows a part of this text. A long text may have run over onto other pages. */
    public boolean hasFilled(Picture.Cell<C> cell) {
        Passage passage = text.passage();
        return passage != null
                && cell.layer() == layer
                && passage.equals(cell.content().passage());
    }

    /** When it runs out, if the device has not had it by then. */
    public Deadline deadline() {
        return withdraws() ? Deadline.NEVER : until.or(Deadline.at(expires));
    }

    /**
     * Whether this statement makes the earlier one needless. A whole page replaces an earlier line of that page, but a
     * line does not replace a page. Layer and group must be the same, and if the earlier one has {@code show} or
     * {@code persist}, this one must have it too.
     */
    public boolean replaces(Update<?> earlier) {
        TextBlock<?> old = earlier.text;
        return layer == earlier.layer
                && text.area() == old.area()
                && Objects.equals(group, earlier.group)
                && (show || !earlier.show)
                && (persist || !earlier.persist)
                && (text.whole()
                        || (!old.whole()
                                && text.contents()
                                        .keySet()
                                        .containsAll(old.contents().keySet())));
    }

    /** The items that the statement puts on its layer, by {@link Place#index}. */
    Map<Integer, Item<C>> items(int viewRank) {
        Map<Integer, Item<C>> items = new HashMap<>();
        if (withdraws()) {
            text.contents().keySet().forEach(index -> items.put(index, Item.of(null)));
            return items;
        }
        TextBlock<C> next = fallback == null
                        || (layer > 0 && fallback.empty())
                        || deadline().isNever()
                ? null
                : fallback;
        Set<Integer> indexes = new HashSet<>(text.contents().keySet());
        if (next != null) {
            indexes.addAll(next.contents().keySet());
        }
        if (text.whole()) {
            indexes.add(Place.REST);
        }
        for (int index : indexes) {
            // The rest of a page on layer 0 is blank both before and after the deadline. It gets no deadline, or a
            // field that a command writes there later would run out with it.
            boolean timeless = layer == 0
                    && index == Place.REST
                    && text.content(index).passage() == null
                    && (next == null || next.content(index).passage() == null);
            items.put(
                    index,
                    timeless
                            ? Item.of(Content.blank())
                            : new Item<>(
                                    text.content(index),
                                    until,
                                    expires,
                                    next == null ? null : next.content(index),
                                    viewRank));
        }
        return items;
    }
}
