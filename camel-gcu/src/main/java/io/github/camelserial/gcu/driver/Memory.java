package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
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

    /** A sign that is like this one or like the other. */
    Memory or(Memory other) {
        Map<String, GcuCommand> both = new HashMap<>(setUp);
        both.entrySet().retainAll(other.setUp.entrySet());
        Page[] either = new Page[Telegrams.PAGES];
        Arrays.setAll(either, page -> pages.get(page).or(other.pages.get(page)));
        return new Memory(List.of(either), Map.copyOf(both));
    }

    Memory edit(int page, UnaryOperator<Page> change) {
        List<Page> changed = new ArrayList<>(pages);
        changed.set(page, change.apply(pages.get(page)));
        return new Memory(List.copyOf(changed), setUp);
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
