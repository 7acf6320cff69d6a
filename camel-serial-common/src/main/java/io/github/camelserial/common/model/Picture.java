package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a display should show at one moment, with the layers laid over each other. With departures on layer 0 and a
 * warning on one line of layer 5, the picture has the warning on that line and departures on the others.
 *
 * @param <C> the device's commands
 * @param cells what shows at each place; the driver leaves a place alone that is missing here
 * @param setUp commands that should be in force, such as a page sequence, by name and in the order of sending
 */
public record Picture<C>(SortedMap<Place, Cell<C>> cells, Map<String, C> setUp) {
    /**
     * What shows at one place.
     *
     * @param <C> the device's commands
     * @param content what is there
     * @param layer the one that it comes from
     * @param timed whether it will run out
     * @param expires when it runs out unless the device has had it by then
     */
    public record Cell<C>(
            Content<C> content,
            int layer,
            boolean timed,
            @Nullable Instant expires) {
        /** Whether the cell is meant to go away again: it is a cover, or it has a deadline. */
        @Internal
        public boolean isTemporary() {
            return layer > 0 || timed || expires != null;
        }
    }

    /** A picture that asks for nothing, and so leaves the device as it is. */
    @Internal
    public static <C> Picture<C> empty() {
        return new Picture<>(new TreeMap<>(), Map.of());
    }

    /** The picture of the given places, leaving out those at which no layer has anything. */
    @Internal
    public static <C> Picture<C> of(Wanted<C> wanted, Collection<Place> places, Map<String, C> setUp) {
        SortedMap<Place, Cell<C>> cells = new TreeMap<>();
        for (Place place : places) {
            Cell<C> cell = wanted.visible(place);
            if (cell != null) {
                cells.put(place, cell);
            }
        }
        return new Picture<>(cells, setUp);
    }

    /** A picture of only the cells that pass {@code ofCells}, and the set-up whose names pass {@code ofSetUp}. */
    @Internal
    public Picture<C> part(BiPredicate<Place, Cell<C>> ofCells, Predicate<String> ofSetUp) {
        SortedMap<Place, Cell<C>> someCells = cells;
        for (Map.Entry<Place, Cell<C>> cell : cells.entrySet()) {
            if (!ofCells.test(cell.getKey(), cell.getValue())) {
                someCells = someCells.size() < cells.size() ? someCells : new TreeMap<>(cells);
                someCells.remove(cell.getKey());
            }
        }
        Map<String, C> someSetUp = new LinkedHashMap<>(setUp);
        // A part that is the whole shares its maps, which makes comparing the two quick.
        return new Picture<>(someCells, someSetUp.keySet().removeIf(ofSetUp.negate()) ? someSetUp : setUp);
    }

    /** The areas in which it has cells. */
    public SortedSet<Integer> areas() {
        SortedSet<Integer> areas = new TreeSet<>();
        cells.keySet().forEach(place -> areas.add(place.area()));
        return areas;
    }

    /** The highest layer that shows anywhere. */
    public int topLayer() {
        return cells.values().stream().mapToInt(Cell::layer).max().orElse(0);
    }
}
