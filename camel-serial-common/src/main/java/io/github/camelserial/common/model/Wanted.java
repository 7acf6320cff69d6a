package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one device should show, on all its layers. It is immutable: statements, commands and time make a new value.
 *
 * <p>Say a cover is put on a line that no other text has written, and is then withdrawn. The driver leaves a line alone
 * that no layer has, so the cover's text would stay on the sign. That is why layer 0 always has something under a
 * cover, if only a blank.
 *
 * @param <C> the device's commands
 */
@Internal
public final class Wanted<C> {
    /** The layers count from 0 to this. */
    public static final int TOP_LAYER = 9;

    private final SortedMap<Slot, Item<C>> items;
    private final SortedMap<String, SetUp<C>> setUp;
    private final @Nullable Integer group;
    private final int reach;

    // These follow from the items, and are asked for at each poll or for each place.
    private final Deadline nextDeadline;
    private final boolean hasPassages;

    /** A bit for each layer that has anything. */
    private final int layers;

    /** Takes both maps over, so the caller must not change them any more. The items have to be {@link #tidy}. */
    private Wanted(
            SortedMap<Slot, Item<C>> items, SortedMap<String, SetUp<C>> setUp, @Nullable Integer group, int reach) {
        this.items = items;
        this.setUp = setUp;
        this.group = group;
        int highest = reach;
        Deadline next = Deadline.NEVER;
        boolean passages = false;
        int used = 0;
        for (Map.Entry<Slot, Item<C>> entry : items.entrySet()) {
            Content<C> content = entry.getValue().content();
            highest = Math.max(highest, entry.getKey().place().index() + 1);
            next = next.or(entry.getValue().deadline());
            passages |= content != null && content.passage() != null;
            used |= 1 << entry.getKey().layer();
        }
        this.reach = highest;
        nextDeadline = next;
        hasPassages = passages;
        layers = used;
    }

    /** Takes both maps over, so the caller must not use them any more. */
    public static <C> Wanted<C> of(
            SortedMap<Slot, Item<C>> items, SortedMap<String, SetUp<C>> setUp, @Nullable Integer group, int reach) {
        tidy(items);
        return new Wanted<>(items, setUp, group, reach);
    }

    /** For a device that has been told nothing. */
    public static <C> Wanted<C> nothing() {
        return new Wanted<>(new TreeMap<Slot, Item<C>>(), new TreeMap<String, SetUp<C>>(), null, 0);
    }

    /** What each layer has at each place. */
    public SortedMap<Slot, Item<C>> items() {
        return Collections.unmodifiableSortedMap(items);
    }

    /** The group that the device belongs in, if it has one. */
    public @Nullable Integer group() {
        return group;
    }

    /** One more than the highest index that has ever been written, for a device of unknown size. */
    public int reach() {
        return reach;
    }

    public boolean isEmpty() {
        return items.isEmpty() && setUp.isEmpty();
    }

    /** Whether any layer above 0 has something. */
    public boolean hasCovers() {
        return layers > 1;
    }

    /** Whether any text is one that the driver fits to the device. */
    public boolean hasPassages() {
        return hasPassages;
    }

    /** What is wanted after a statement. */
    public Wanted<C> with(Update<C> update) {
        int layer = update.layer();
        int area = update.text().area();
        int viewRank = layer > 0 && update.show() ? nextViewRank(layer, area) : 0;
        return edit(changed -> {
            if (update.text().whole()) {
                changed.keySet().removeIf(slot -> slot.isIn(layer, area));
            }
            update.items(viewRank).forEach((index, item) -> changed.put(new Slot(layer, new Place(area, index)), item));
        });
    }

    /**
     * What is wanted at that moment, when each item that has run out has given way to its fallback, a blank or the
     * layer below. Returns this very object if nothing has run out.
     */
    public Wanted<C> at(Moment now) {
        if (!nextDeadline().isReached(now)) {
            return this;
        }
        return edit(changed ->
                changed.replaceAll((slot, item) -> item.deadline().isReached(now) ? item.runOut(slot.layer()) : item));
    }

    /** When the first item runs out. */
    public Deadline nextDeadline() {
        return nextDeadline;
    }

    /** When the first of a picture's cells runs out. */
    public Deadline nextDeadline(Picture<C> picture) {
        Deadline next = Deadline.NEVER;
        for (Map.Entry<Place, Picture.Cell<C>> cell : picture.cells().entrySet()) {
            Item<C> item = find(items, new Slot(cell.getValue().layer(), cell.getKey()));
            next = item == null ? next : next.or(item.deadline());
        }
        return next;
    }

    /**
     * Notes that the device has had a text before its {@code Expires} time, which therefore no longer ends it. The text
     * is identified by its layer, its area and that time.
     */
    public Wanted<C> delivered(int layer, int area, Instant expires) {
        return edit(changed -> changed.replaceAll(
                (slot, item) -> slot.isIn(layer, area) && expires.equals(item.expires()) ? item.delivered() : item));
    }

    /** What shows at a place: the content of the highest layer that has any there, or null if none has. */
    public Picture.@Nullable Cell<C> visible(Place place) {
        for (int layer = TOP_LAYER; layer >= 0; layer--) {
            Item<C> item = (layers & (1 << layer)) == 0 ? null : find(items, new Slot(layer, place));
            Content<C> content = item == null ? null : item.content();
            if (item != null && content != null) {
                return new Picture.Cell<>(content, layer, !item.until().isNever(), item.expires());
            }
        }
        return null;
    }

    /** The areas in which something is wanted. */
    public SortedSet<Integer> areas() {
        SortedSet<Integer> areas = new TreeSet<>();
        items.keySet().forEach(slot -> areas.add(slot.place().area()));
        return areas;
    }

    /** What a layer has in an area, by index, in a map that the caller may change. */
    public SortedMap<Integer, Item<C>> area(int layer, int area) {
        SortedMap<Integer, Item<C>> found = new TreeMap<>();
        items.forEach((slot, item) -> {
            if (slot.isIn(layer, area)) {
                found.put(slot.place().index(), item);
            }
        });
        return found;
    }

    /** Replaces one area of layer 0, which is how commands take effect. */
    public Wanted<C> withArea(int area, Map<Integer, Item<C>> byIndex) {
        return edit(changed -> {
            changed.keySet().removeIf(slot -> slot.isIn(0, area));
            byIndex.forEach((index, item) -> changed.put(new Slot(0, new Place(area, index)), item));
        });
    }

    /**
     * Adds a blank on layer 0 wherever the statement writes and nothing was wanted. If a sign takes two lines of a text
     * and refuses the third, these blanks have the two lines cleared again.
     */
    public Wanted<C> withBlanksUnder(Update<C> update) {
        Wanted<C> blanked = this;
        for (int index : update.items(0).keySet()) {
            blanked = blanked.withBlankAt(new Place(update.text().area(), index));
        }
        return update.text().reach() <= blanked.reach
                ? blanked
                : new Wanted<>(blanked.items, setUp, group, update.text().reach());
    }

    /**
     * Adds a blank on layer 0 wherever nothing was wanted in the area. When a long text has run over onto a spare page,
     * these blanks have that page cleared once the text is gone.
     */
    public Wanted<C> withBlanksIn(int area) {
        return withBlankAt(new Place(area, Place.REST));
    }

    private Wanted<C> withBlankAt(Place place) {
        boolean done = find(items, new Slot(0, place)) != null
                && under(items, place).values().stream().noneMatch(Item::isPartial);
        return done ? this : edit(changed -> underlay(changed, place));
    }

    /** Only the layers above 0. A device that is addressed for the first time inherits these from the broadcast. */
    public Wanted<C> covers() {
        SortedMap<Slot, Item<C>> covers = new TreeMap<>(items);
        covers.keySet().removeIf(slot -> slot.layer() == 0);
        return of(covers, new TreeMap<String, SetUp<C>>(), null, 0);
    }

    /** The commands that stay in force, by names that the {@link DeviceModel} chooses. */
    public SortedMap<String, SetUp<C>> setUp() {
        return Collections.unmodifiableSortedMap(setUp);
    }

    /** The command that holds under that name, if any. */
    public @Nullable C setUp(String name) {
        SetUp<C> entry = setUp.get(name);
        return entry == null ? null : entry.command();
    }

    public Wanted<C> withSetUp(String name, C command, Instant now) {
        SortedMap<String, SetUp<C>> changed = new TreeMap<>(setUp);
        changed.put(name, new SetUp<>(command, now));
        return new Wanted<>(items, changed, group, reach);
    }

    public Wanted<C> withoutSetUp(Predicate<String> names) {
        SortedMap<String, SetUp<C>> changed = new TreeMap<>(setUp);
        changed.keySet().removeIf(names);
        return new Wanted<>(items, changed, group, reach);
    }

    public Wanted<C> withGroup(@Nullable Integer other) {
        return Objects.equals(group, other) ? this : new Wanted<>(items, setUp, other, reach);
    }

    /**
     * A rank above those of the layer's other areas. The area's own rank is left out of the count, so that repeating a
     * statement gives an equal value.
     */
    private int nextViewRank(int layer, int area) {
        int highest = 0;
        for (Map.Entry<Slot, Item<C>> entry : items.entrySet()) {
            if (entry.getKey().layer() == layer && entry.getKey().place().area() != area) {
                highest = Math.max(highest, entry.getValue().viewRank());
            }
        }
        return highest + 1;
    }

    private Wanted<C> edit(Consumer<SortedMap<Slot, Item<C>>> change) {
        SortedMap<Slot, Item<C>> changed = new TreeMap<>(items);
        change.accept(changed);
        return of(changed, setUp, group, reach);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Wanted<?> that
                        && reach == that.reach
                        && nextDeadline.equals(that.nextDeadline)
                        && Objects.equals(group, that.group)
                        && items.equals(that.items)
                        && setUp.equals(that.setUp));
    }

    @Override
    public int hashCode() {
        return Objects.hash(items, setUp, group, reach);
    }

    @Override
    public String toString() {
        return items + " with " + setUp + " in group " + group + ", reaching " + reach;
    }

    /** Drops each gap that is not inside a whole-page cover, and puts something on layer 0 under each cover. */
    private static <C> void tidy(SortedMap<Slot, Item<C>> items) {
        List<Slot> needless = new ArrayList<>();
        List<Place> covered = new ArrayList<>();
        items.forEach((slot, item) -> {
            if (item.content() == null) {
                Item<C> around = items.get(slot.rest());
                if (around == null || around.content() == null) {
                    needless.add(slot);
                }
            } else if (slot.layer() > 0) {
                covered.add(slot.place());
            }
        });
        needless.forEach(items.keySet()::remove);
        covered.forEach(place -> underlay(items, place));
    }

    private static <C> void underlay(SortedMap<Slot, Item<C>> items, Place place) {
        Slot bottom = new Slot(0, place);
        if (find(items, bottom) == null) {
            items.put(bottom, Item.of(Content.blank()));
        }
        // A cover overwrites the unknown part of a partial row, which cannot be restored. From then on the row consists
        // of its known part alone.
        for (Map.Entry<Slot, Item<C>> entry : under(items, place).entrySet()) {
            Item<C> item = entry.getValue();
            if (item.isPartial()) {
                entry.setValue(item.withContent(
                        Content.of(Objects.requireNonNull(item.content()).commands())));
            }
        }
    }

    /** What layer 0 has at a place or, for {@link Place#REST}, in all of its area. */
    private static <C> Map<Slot, Item<C>> under(SortedMap<Slot, Item<C>> items, Place place) {
        int end = place.index() == Place.REST ? Integer.MAX_VALUE : place.index() + 1;
        return items.subMap(new Slot(0, place), new Slot(0, new Place(place.area(), end)));
    }

    private static <C> @Nullable Item<C> find(SortedMap<Slot, Item<C>> items, Slot slot) {
        Item<C> named = items.get(slot);
        return named == null ? items.get(slot.rest()) : named;
    }
}
