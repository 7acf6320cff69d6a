package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.keep.Statement;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a text body says of a page.
 *
 * @param page 0 to 9
 * @param lines what is on each line that it names
 * @param whole whether all other lines are empty, rather than left as they are
 * @param show whether the page is to be in view
 */
@Internal
public record PageText(int page, SortedMap<Integer, List<Writing>> lines, boolean whole, boolean show)
        implements Statement<PageText> {

    public PageText {
        Check.range("page", page, 0, Telegrams.PAGES - 1);
        lines.keySet().forEach(line -> Check.u8("line", line));
        int fields = lines.values().stream().mapToInt(List::size).sum();
        Check.range("the number of fields on a page", fields, 0, Telegrams.FIELDS_PER_PAGE);
        lines = Collections.unmodifiableSortedMap(new TreeMap<>(lines));
    }

    /** Refuses it if it cannot go to a sign with these settings. */
    void check(Settings settings) {
        Integer height = settings.find(GcuSettings.LINES);
        if (height != null && !lines.tailMap(height).isEmpty()) {
            throw new IllegalArgumentException(
                    "the text reaches line " + lines.lastKey() + ", counted from 0, but the sign has lines=" + height);
        }
        lines.values().forEach(row -> row.forEach(text -> Dialogue.payload(text, settings.find(GcuSettings.GROUP))));
    }

    static PageText emptyLine(int page, int line) {
        return new PageText(page, new TreeMap<>(Map.of(line, List.of())), false, false);
    }

    /** This text as the fallback of another: it empties that one's lines, and changes nothing else. */
    public PageText inPlaceOf(PageText other) {
        SortedMap<Integer, List<Writing>> all = new TreeMap<>(lines);
        other.lines.keySet().forEach(line -> all.putIfAbsent(line, List.of()));
        return new PageText(page, all, false, false);
    }

    @Override
    public @Nullable PageText without(PageText later) {
        if (page != later.page || (whole && !later.whole) || (show && !later.show)) {
            return this;
        }
        SortedMap<Integer, List<Writing>> rest = new TreeMap<>(lines);
        rest.keySet().removeAll(later.lines.keySet());
        return later.whole || rest.isEmpty() ? null : new PageText(page, rest, false, show);
    }
}
