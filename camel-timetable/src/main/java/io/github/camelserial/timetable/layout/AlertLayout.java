package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Alerts as pages of running text.
 *
 * @param width in characters, or {@link Fitter#ANY} for an alert a row
 */
@Internal
public record AlertLayout(int width, int rows, Fitter fitter) {

    /** An alert starts a new row, and a new page if that keeps it together. */
    public List<String> pages(List<String> alerts) {
        List<List<String>> pages = new ArrayList<>();
        int room = 0;
        for (String alert : alerts) {
            List<String> lines = wrap(fitter.spell(alert));
            room = lines.size() > room && lines.size() <= rows ? 0 : room;
            for (String line : lines) {
                if (room == 0) {
                    pages.add(new ArrayList<>());
                    room = rows;
                }
                pages.get(pages.size() - 1).add(line);
                room--;
            }
        }
        return pages.stream().map(lines -> String.join("\n", lines)).toList();
    }

    /** Breaks between words, and within one only if it is longer than a row. */
    private List<String> wrap(String text) {
        if (width == Fitter.ANY) {
            return List.of(text);
        }
        return Pattern.compile("\\S.{0," + (width - 1) + "}(?= |$)|\\S{" + width + "}")
                .matcher(text)
                .results()
                .map(row -> row.group().strip())
                .toList();
    }
}
