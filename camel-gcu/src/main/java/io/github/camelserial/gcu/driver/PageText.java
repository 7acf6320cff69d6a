package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a text body says of a page.
 *
 * @param page 0 to 9
 * @param lines what is on each line that it names
 * @param whole whether all other lines are empty, rather than left as they are
 */
public record PageText(int page, SortedMap<Integer, List<Writing>> lines, boolean whole) {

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

    /** The telegrams that put it on a sign of that many lines, whatever that shows. */
    List<GcuCommand> telegrams(int height) {
        SortedMap<Integer, List<Writing>> all = new TreeMap<>(lines);
        IntStream.range(0, whole ? height : 0).forEach(line -> all.putIfAbsent(line, List.of()));
        List<GcuCommand> telegrams = new ArrayList<>();
        all.forEach((line, row) -> {
            if (row.isEmpty() || row.get(0) instanceof Field) {
                telegrams.add(new ClearLine(page, line));
            }
            telegrams.addAll(row);
        });
        return telegrams;
    }
}
