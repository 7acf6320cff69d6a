package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields into which a row's tab-separated cells go.
 *
 * @param areas each with its pixel columns and alignment, and no text
 */
@Internal
public record Columns(List<Field> areas) {
    private static final Pattern COLUMN = Pattern.compile("(\\d{1,5})\\s*-\\s*(\\d{1,5})(?::(\\w+))?");

    /** Reads {@code 0-23,28-150,154-191:right}. A column that states no alignment has the given one. */
    public static Columns parse(String text, Align align) {
        List<Field> areas = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            Matcher column = COLUMN.matcher(part.strip());
            if (!column.matches()) {
                throw new IllegalArgumentException(
                        "columns must be pixel ranges such as 0-23,28-150,154-191:right, but has " + Names.quote(part));
            }
            int from = Check.u16("columns", Integer.parseInt(column.group(1)));
            int to = Check.range(
                    "the end of " + part.strip() + " in columns", Integer.parseInt(column.group(2)), from, 0xFFFF);
            Align own =
                    column.group(3) == null ? align : Names.parse("alignment in columns", Align.class, column.group(3));
            Field area = new Field(0, 0, from, to, own, RichText.EMPTY);
            if (areas.stream().anyMatch(area::touches)) {
                throw new IllegalArgumentException(
                        "columns must not overlap, since a field erases those it touches, but " + part.strip()
                                + " does");
            }
            areas.add(area);
        }
        return new Columns(List.copyOf(areas));
    }

    /** The fields for the cells that are not empty. */
    List<Writing> fill(int page, int line, List<RichText> cells) {
        if (cells.size() > areas.size()) {
            throw new IllegalArgumentException("it has " + cells.size() + " cells, but columns names " + areas.size());
        }
        List<Writing> fields = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Field area = areas.get(i);
            if (!cells.get(i).isEmpty()) {
                fields.add(new Field(page, line, area.from(), area.to(), area.align(), cells.get(i)));
            }
        }
        return List.copyOf(fields);
    }
}
