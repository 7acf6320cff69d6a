package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Item;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.Writing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a route's command does to layer 0 and to the set-up that is wanted. */
final class Edits {
    private static final Item<GcuCommand> BLANK = Item.of(Content.blank());
    private static final Item<GcuCommand> LEFT_ALONE = Item.of(null);

    private Edits() {}

    static Wanted<GcuCommand> apply(Wanted<GcuCommand> wanted, GcuCommand command, Height height, Instant now) {
        if (command instanceof Writing writing) {
            return onLine(wanted, writing.page(), writing.line(), height, item -> written(item, writing));
        } else if (command instanceof ClearLine clear) {
            return onLine(wanted, clear.page(), clear.line(), height, item -> BLANK);
        } else if (Moves.pageOf(command) >= 0) {
            return moved(wanted, command, height.orAtLeast(wanted.reach()));
        } else if (command instanceof CopyPage copy) {
            return wanted.withArea(copy.to(), wanted.area(0, copy.from()));
        } else if (command instanceof Reset) {
            return blanked(wanted).withoutSetUp(name -> true);
        } else if (command instanceof SetGroup set) {
            // Whether a sign expects the group byte is a switch in the sign, which the telegram does not set.
            return wanted.group() == null ? wanted : wanted.withGroup(set.group());
        }
        Wanted<GcuCommand> base =
                command instanceof Configure ? blanked(wanted).withoutSetUp(SetUps.SEQUENCE::equals) : wanted;
        String name = SetUps.nameOf(command);
        return name == null ? base : base.withSetUp(name, command, now);
    }

    /**
     * A command that moves rows or adds to one works on what the sign has. So the passages of its page become the rows
     * that they are set to now, without their further pages.
     */
    static Wanted<GcuCommand> withRowsFor(
            GcuCommand command, Wanted<GcuCommand> wanted, Height height, Metrics metrics) {
        int page = command instanceof Field field ? field.page() : Moves.pageOf(command);
        SortedMap<Integer, Item<GcuCommand>> items = wanted.area(0, page);
        boolean concerned = command instanceof Field field
                ? hasPassage(item(items, field.line()))
                : items.values().stream().anyMatch(Edits::hasPassage);
        if (!concerned) {
            return wanted;
        }
        SortedMap<Integer, Item<GcuCommand>> lines = new TreeMap<>();
        IntStream.range(0, height.orAtLeast(wanted.reach())).forEach(line -> lines.put(line, item(items, line)));
        Map<Integer, Content<GcuCommand>> rows = rows(lines, Item::content, metrics);
        Map<Integer, Content<GcuCommand>> fallbacks = rows(lines, Item::fallback, metrics);
        lines.replaceAll((line, item) ->
                new Item<>(rows.get(line), item.until(), item.expires(), fallbacks.get(line), item.viewRank()));
        if (items.containsKey(Place.REST)) {
            lines.put(Place.REST, BLANK);
        }
        return wanted.withArea(page, lines);
    }

    private static boolean hasPassage(Item<GcuCommand> item) {
        return Stream.of(item.content(), item.fallback())
                .anyMatch(content -> content != null && content.passage() != null);
    }

    private static Map<Integer, Content<GcuCommand>> rows(
            Map<Integer, Item<GcuCommand>> lines,
            Function<Item<GcuCommand>, @Nullable Content<GcuCommand>> part,
            Metrics metrics) {
        SortedMap<Place, Picture.Cell<GcuCommand>> cells = new TreeMap<>();
        lines.forEach((line, item) -> Optional.ofNullable(part.apply(item))
                .ifPresent(content -> cells.put(new Place(0, line), new Picture.Cell<>(content, 0, false, null))));
        PageTurns turns = new PageTurns(cells, metrics);
        Map<Integer, Content<GcuCommand>> rows = new HashMap<>();
        cells.forEach((place, cell) -> {
            Content<GcuCommand> row = turns.set(0, place.index(), cell).content();
            rows.put(place.index(), new Content<>(row.commands(), row.partial()));
        });
        return rows;
    }

    /** A field becomes part of its row and runs out with it, while a text is a new row. */
    private static Item<GcuCommand> written(Item<GcuCommand> item, Writing writing) {
        Content<GcuCommand> row = Objects.requireNonNullElse(item.content(), new Content<>(List.of(), true));
        return (writing instanceof Field ? item : BLANK).withContent(Rows.with(row, writing));
    }

    private static Wanted<GcuCommand> onLine(
            Wanted<GcuCommand> wanted, int page, int line, Height height, UnaryOperator<Item<GcuCommand>> change) {
        if (height.isKnown() && line >= height.lines()) {
            return wanted;
        }
        SortedMap<Integer, Item<GcuCommand>> items = wanted.area(0, page);
        items.put(line, change.apply(item(items, line)));
        return wanted.withArea(page, items);
    }

    private static Wanted<GcuCommand> moved(Wanted<GcuCommand> wanted, GcuCommand move, int height) {
        int page = Moves.pageOf(move);
        SortedMap<Integer, Item<GcuCommand>> items = wanted.area(0, page);
        if (items.isEmpty()) {
            return wanted;
        }
        List<Item<GcuCommand>> lines = new ArrayList<>();
        IntStream.range(0, height).forEach(line -> lines.add(item(items, line)));
        Moves.apply(move, lines, BLANK);
        IntStream.range(0, height).forEach(line -> items.put(line, lines.get(line)));
        return wanted.withArea(page, items);
    }

    private static Item<GcuCommand> item(SortedMap<Integer, Item<GcuCommand>> items, int line) {
        return items.getOrDefault(line, items.getOrDefault(Place.REST, LEFT_ALONE));
    }

    /** The pages in use are wanted blank rather than left alone, since the sign may have missed the telegram. */
    private static Wanted<GcuCommand> blanked(Wanted<GcuCommand> wanted) {
        Wanted<GcuCommand> blanked = wanted;
        for (int page : wanted.areas()) {
            blanked = blanked.withArea(page, Map.of(Place.REST, BLANK));
        }
        return blanked;
    }
}
