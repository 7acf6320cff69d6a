package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.ConfigureClock;
import io.github.camelserial.gcu.protocol.ConfigureInputs;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.Rolling;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of a sign, as it is wanted or as the sign has confirmed it. What is absent is not wanted, or not known. */
final class SignState {
    /** The telegrams of which the latest holds, in the order in which they are restored. */
    static final List<Class<? extends GcuCommand>> SET_UP = List.of(
            ShowPages.class,
            Rolling.class,
            ConfigureInputs.class,
            SetOutputs.class,
            SetClock.class,
            ConfigureClock.class);

    private final Page[] pages = new Page[Telegrams.PAGES];
    private final Map<Class<?>, GcuCommand> setUp = new HashMap<>();

    SignState() {
        clear();
    }

    Page page(int page) {
        return pages[page];
    }

    void set(int page, Page content) {
        pages[page] = content;
    }

    <C extends GcuCommand> @Nullable C latest(Class<C> type) {
        return type.cast(setUp.get(type));
    }

    void put(GcuCommand command) {
        setUp.put(command.getClass(), command);
    }

    void drop(Class<?> type) {
        setUp.remove(type);
    }

    void clear() {
        fill(Page.UNKNOWN);
        setUp.clear();
    }

    void fill(Page content) {
        Arrays.fill(pages, content);
    }

    /** Follows a telegram that the sign has carried out. */
    void apply(GcuCommand command, int height) {
        int page = pageOf(command);
        if (command instanceof CopyPage copy) {
            pages[page] = pages[copy.from()];
        } else if (page >= 0) {
            pages[page] = pages[page].after(command, height);
        } else if (command instanceof Configure) {
            fill(Page.EMPTY);
            drop(ShowPages.class);
            put(command);
        } else if (command instanceof Reset) {
            clear();
        } else if (SET_UP.contains(command.getClass())) {
            put(command);
        }
    }

    /** Forgets whatever a telegram may have changed. */
    void doubt(GcuCommand command) {
        int page = pageOf(command);
        if (command instanceof Writing text) {
            pages[page] = pages[page].with(text.line(), Row.UNKNOWN);
        } else if (command instanceof ClearLine clear) {
            pages[page] = pages[page].with(clear.line(), Row.UNKNOWN);
        } else if (page >= 0) {
            pages[page] = Page.UNKNOWN;
        } else if (command instanceof Configure || command instanceof Reset) {
            clear();
        } else {
            drop(command.getClass());
        }
    }

    /** The page that a telegram changes, or -1. */
    static int pageOf(GcuCommand command) {
        if (command instanceof Writing text) {
            return text.page();
        } else if (command instanceof ClearLine clear) {
            return clear.page();
        } else if (command instanceof InsertLine insert) {
            return insert.page();
        } else if (command instanceof RemoveLine remove) {
            return remove.page();
        }
        return command instanceof CopyPage copy ? copy.to() : -1;
    }
}
