package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Item;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Slot;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.ShowPages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which pages a sign should show, and what a viewer reads on them. */
final class View {
    private View() {}

    /** The sequence with that page in view: the same one if it has the page. */
    static ShowPages including(@Nullable GcuCommand sequence, int page) {
        return sequence instanceof ShowPages pages && pages.includes(page) ? pages : ShowPages.only(page);
    }

    /** That of layer 0, as each cover in turn changes it. One of a whole page suspends it. */
    static @Nullable GcuCommand sequence(Wanted<GcuCommand> wanted) {
        SortedMap<Integer, Map.Entry<Slot, Item<GcuCommand>>> foremost = new TreeMap<>();
        for (Map.Entry<Slot, Item<GcuCommand>> entry : wanted.items().entrySet()) {
            if (entry.getValue().viewRank() > 0) {
                foremost.merge(
                        entry.getKey().layer(),
                        entry,
                        (first, other) ->
                                other.getValue().viewRank() > first.getValue().viewRank() ? other : first);
            }
        }
        GcuCommand sequence = wanted.setUp(SetUps.SEQUENCE);
        for (Map.Entry<Slot, Item<GcuCommand>> cover : foremost.values()) {
            int page = cover.getKey().place().area();
            Item<GcuCommand> whole = wanted.items().get(new Slot(cover.getKey().layer(), new Place(page, Place.REST)));
            sequence = including(whole != null && whole.viewRank() > 0 ? null : sequence, page);
        }
        return sequence;
    }

    /** The pages in view, each once. */
    static List<Integer> pages(Picture<GcuCommand> picture) {
        return pages(picture.setUp().get(SetUps.SEQUENCE));
    }

    static List<Integer> pages(@Nullable GcuCommand setUp) {
        List<Integer> pages = new ArrayList<>(2);
        for (ShowPages.Step step : setUp instanceof ShowPages sequence ? sequence.pages() : List.<ShowPages.Step>of()) {
            if (!pages.contains(step.page())) {
                pages.add(step.page());
            }
        }
        return pages;
    }

    static String text(Picture<GcuCommand> picture) {
        return pages(picture).stream().map(page -> text(picture, page)).collect(Collectors.joining("\f"));
    }

    private static String text(Picture<GcuCommand> picture, int page) {
        // An empty cell is not written, so only the other rows tell that it is there.
        SortedSet<Integer> cellStarts = new TreeSet<>();
        picture.cells()
                .forEach((place, cell) -> cell.content().commands().forEach(command -> {
                    if (place.area() == page && command instanceof Field field) {
                        cellStarts.add(field.from());
                    }
                }));
        StringBuilder text = new StringBuilder();
        int last = 0;
        for (Map.Entry<Place, Picture.Cell<GcuCommand>> cell : picture.cells().entrySet()) {
            Content<GcuCommand> row = cell.getValue().content();
            if (cell.getKey().area() == page && !row.commands().isEmpty()) {
                text.append("\n".repeat(cell.getKey().index() - last)).append(Rows.plain(row, cellStarts));
                last = cell.getKey().index();
            }
        }
        return text.toString();
    }
}
