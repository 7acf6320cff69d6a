package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The place of a cell in its row.
 *
 * @param from the first pixel, or the first character, counted from 0
 * @param to the last one
 * @param align within those
 */
@Internal
public record Column(int from, int to, Align align) {

    private static final Pattern RANGE = Pattern.compile("(\\d{1,5})\\s*-\\s*(\\d{1,5})(?::(\\w+))?");

    /** Where a text sits in its column. */
    @Internal
    public enum Align {
        LEFT,
        RIGHT,
        CENTER,
        /** Running text, which is never too wide. */
        SCROLL
    }

    /**
     * Reads ranges such as {@code 0-23,28-150,154-191:right}.
     *
     * @param bounds the lowest and highest number as users count, and the alignment of a range that states none
     * @param form completes "columns must be", for an error
     */
    public static List<Column> parse(String text, Column bounds, String form) {
        List<Column> columns = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part.strip());
            if (!range.matches()) {
                throw new IllegalArgumentException(
                        "columns must be " + form + ", or auto, but has " + Names.quote(part));
            }
            String name = part.strip() + " in columns";
            int from = Check.range("the start of " + name, Integer.parseInt(range.group(1)), bounds.from, bounds.to);
            int to = Check.range("the end of " + name, Integer.parseInt(range.group(2)), from, bounds.to);
            Column column = new Column(
                    from - bounds.from,
                    to - bounds.from,
                    range.group(3) == null
                            ? bounds.align
                            : Names.parse("alignment in columns", Align.class, range.group(3)));
            if (columns.stream().anyMatch(other -> column.from <= other.to && other.from <= column.to)) {
                throw new IllegalArgumentException("columns must not overlap, but " + part.strip() + " does");
            }
            columns.add(column);
        }
        return List.copyOf(columns);
    }

    /** Whether the option {@code columns} asks for them to be worked out. */
    public static boolean isAuto(@Nullable String option) {
        return option != null && option.strip().equalsIgnoreCase("auto");
    }

    public int width() {
        return to - from + 1;
    }
}
