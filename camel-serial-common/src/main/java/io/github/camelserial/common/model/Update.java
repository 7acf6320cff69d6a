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
 * @param fallback what follows it, set for the same places
 * @param until when it runs out
 * @param expires when it runs out unless the device has had it by then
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

    /** Whether it takes its places off its layer. */
    public boolean withdraws() {
        return layer > 0 && text.empty();
    }

    /** One more than the highest index that its text or its fallback names. */
    public int reach() {
        return Math.max(text.reach(), fallback == null ? 0 : fallback.reach());
    }

    /** Whether a picture's cell shows a part of its text, which may have run over onto other areas. */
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

    /** Whether nothing would be left of the earlier one. */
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

    /** What its layer gets, by index. */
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
            // What is blank on layer 0 before and after needs no deadline, which a command would then inherit.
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
