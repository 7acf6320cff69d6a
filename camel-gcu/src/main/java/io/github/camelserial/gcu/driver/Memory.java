package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What is known of a sign's pages and set-up.
 *
 * @param pages all ten
 * @param setUp those of the {@link SetUps} that it is known to have
 */
record Memory(List<Page> pages, Map<String, GcuCommand> setUp) {
    static final Memory UNKNOWN = new Memory(Collections.nCopies(Telegrams.PAGES, Page.UNKNOWN), Map.of());
    static final Memory BLANK = new Memory(Collections.nCopies(Telegrams.PAGES, Page.BLANK), Map.of());

    /**
     * After a telegram that the sign has carried out.
     *
     * @param move what a move makes of a page, which depends on what is known of the sign's height
     */
    Memory after(GcuCommand telegram, UnaryOperator<Page> move) {
        if (telegram instanceof Writing writing) {
            return edit(
                    writing.page(),
                    page -> page.with(writing.line(), page.row(writing.line()).with(writing)));
        } else if (telegram instanceof ClearLine clear) {
            return edit(clear.page(), page -> page.with(clear.line(), Row.BLANK));
        } else if (Moves.pageOf(telegram) >= 0) {
            return edit(Moves.pageOf(telegram), move);
        } else if (telegram instanceof CopyPage copy) {
            return edit(copy.to(), page -> pages.get(copy.from()));
        } else if (telegram instanceof Reset) {
            return BLANK;
        }
        String name = SetUps.nameOf(telegram);
        if (name == null) {
            return this;
        }
        Memory base = telegram instanceof Configure ? new Memory(BLANK.pages, setUp).without(SetUps.SEQUENCE) : this;
        Map<String, GcuCommand> changed = new HashMap<>(base.setUp);
        changed.put(name, telegram);
        return new Memory(base.pages, Map.copyOf(changed));
    }

    /** Whether each of those lines is known to be as wanted. */
    boolean shows(Map<Place, Picture.Cell<GcuCommand>> cells) {
        for (Map.Entry<Place, Picture.Cell<GcuCommand>> cell : cells.entrySet()) {
            Place place = cell.getKey();
            if (!pages.get(place.area())
                    .row(place.index())
                    .shows(cell.getValue().content())) {
                return false;
            }
        }
        return true;
    }

    /** A sign that is like this one or like the other. */
    Memory or(Memory other) {
        Page[] either = new Page[Telegrams.PAGES];
        Arrays.setAll(either, page -> pages.get(page).or(other.pages.get(page)));
        Memory both = new Memory(Arrays.asList(either), setUp);
        for (Map.Entry<String, GcuCommand> own : setUp.entrySet()) {
            both = own.getValue().equals(other.setUp.get(own.getKey())) ? both : both.without(own.getKey());
        }
        return both;
    }

    Memory edit(int page, UnaryOperator<Page> change) {
        Page[] changed = pages.toArray(Page[]::new);
        changed[page] = change.apply(changed[page]);
        return new Memory(Arrays.asList(changed), setUp);
    }

    Memory without(String name) {
        Map<String, GcuCommand> changed = new HashMap<>(setUp);
        changed.remove(name);
        return new Memory(pages, Map.copyOf(changed));
    }

    /** With the host timeout of the other, and no further set-up. */
    Memory configuredAs(Memory other) {
        GcuCommand configure = other.setUp.get(SetUps.CONFIGURE);
        return new Memory(pages, configure == null ? Map.of() : Map.of(SetUps.CONFIGURE, configure));
    }
}
