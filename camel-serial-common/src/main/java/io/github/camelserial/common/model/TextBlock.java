package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Passage;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A text as the commands that write it into one area of a device, such as a page.
 *
 * @param <C> the device's commands
 * @param area as in a {@link Place}
 * @param contents what each line or cell gets, by {@link Place#index}
 * @param whole whether all other places of the area are blank, rather than left as they are
 * @param empty whether the text had no character, so that it withdraws a layer above 0
 */
public record TextBlock<C>(int area, SortedMap<Integer, Content<C>> contents, boolean whole, boolean empty) {
    public TextBlock {
        contents = Collections.unmodifiableSortedMap(new TreeMap<>(contents));
    }

    /** A text for one place, such as the whole screen of a simple display. */
    public static <C> TextBlock<C> at(Place place, Content<C> content, boolean empty) {
        return new TextBlock<>(place.area(), new TreeMap<>(Map.of(place.index(), content)), false, empty);
    }

    /** Whether the text decides what shows at that place, if only by blanking it. */
    public boolean includes(Place place) {
        return place.area() == area && (whole || contents.containsKey(place.index()));
    }

    /** The text that the driver has yet to fit to its display; null if the block consists of finished commands. */
    @Internal
    public @Nullable Passage passage() {
        return contents.isEmpty() ? null : content(contents.firstKey()).passage();
    }

    /** One more than the highest index that it names. */
    public int reach() {
        return contents.isEmpty() ? 0 : contents.lastKey() + 1;
    }

    Content<C> content(int index) {
        return contents.getOrDefault(index, contents.getOrDefault(Place.REST, Content.blank()));
    }
}
