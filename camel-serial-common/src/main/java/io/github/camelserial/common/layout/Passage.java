package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.message.Memo;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text that has yet to be fitted to its display. It is kept in this form, so that it can be set anew for each sign
 * that a broadcast reaches, and whenever more is learnt of a sign's height or font.
 * It is immutable.
 */
@Internal
public final class Passage implements JsonValue {

    /** The pages that a GCU sign can show in turn. Nobody waits for more on any display. */
    public static final int MOST_PAGES = 10;

    private static final int MOST_COLUMNS = 100;

    /** All that {@link #shared} has given out, for as long as anything else holds them. */
    private static final Map<Passage, WeakReference<Passage>> IN_USE = new WeakHashMap<>();

    private final Fields fields;

    /** A driver compares passages ahead of each telegram, and this tells two apart without reading their cells. */
    private final int hash;

    private final Memo<Fitting<?>, Object> fitted = new Memo<>();
    private final Memo<Passage, String> stored = new Memo<>();

    /**
     * What a passage consists of, which is also its JSON form.
     *
     * @param pages as the text itself divides them; each has rows, and each row cells
     * @param style how to fit it
     * @param autoColumns if the style has columns worked out
     * @param line the line that it starts on
     * @param width the display's, if its endpoint states one
     */
    @Internal
    public record Fields(
            List<List<List<CellText>>> pages,
            Style style,
            List<AutoColumn> autoColumns,
            int line,
            @Nullable Integer width) {}

    /**
     * Fits passages to one display. Two fittings that are equal must give equal results.
     *
     * @param <T> the text as the display's driver needs it
     */
    @Internal
    public interface Fitting<T> {
        T fit(Passage passage);
    }

    /** The parameters are those of {@link Fields}. */
    public Passage(
            List<List<List<CellText>>> pages,
            Style style,
            List<AutoColumn> autoColumns,
            int line,
            @Nullable Integer width) {
        this(new Fields(pages, style, autoColumns, line, width));
    }

    private Passage(Fields fields) {
        this.fields = fields;
        hash = fields.pages.hashCode();
    }

    public static Passage fromJson(Fields fields) {
        return new Passage(fields);
    }

    @Override
    public Object toJson() {
        return fields;
    }

    public List<List<List<CellText>>> pages() {
        return fields.pages;
    }

    public Style style() {
        return fields.style;
    }

    List<AutoColumn> autoColumns() {
        return fields.autoColumns;
    }

    public int line() {
        return fields.line;
    }

    public @Nullable Integer width() {
        return fields.width;
    }

    /**
     * An equal passage that is in use already, or else this one. So a notice for a thousand signs is fitted and held in
     * memory once, and departures that are renewed are not fitted again.
     */
    public Passage shared() {
        synchronized (IN_USE) {
            return Objects.requireNonNullElse(
                    IN_USE.computeIfAbsent(this, WeakReference::new).get(), this);
        }
    }

    /** Its JSON text, which a store writes again with each change to another layer. */
    public String stored(Function<Passage, String> writer) {
        return stored.get(this, writer);
    }

    /** The passage as it shows on a display. That is needed to check it, to plan and to report, but worked out once. */
    @SuppressWarnings("unchecked") // Equal fittings give results of one type.
    public <T> T fittedBy(Fitting<T> fitting) {
        return (T) fitted.get(fitting, same -> Objects.requireNonNull(same.fit(this)));
    }

    /**
     * Divides a text into pages, rows and cells.
     *
     * @param table what the text's source knows of it; it counts if any of its rows is still in the text
     */
    public static Passage of(StyledText text, @Nullable Table table, Style style, int line, @Nullable Integer width) {
        Map<StyledText, List<CellText>> known = table == null || !style.hasCells() ? Map.of() : table.cellsByRow();
        boolean described = table != null && text.split('\n').stream().anyMatch(known::containsKey);
        Passage blank = table != null && described
                ? new Passage(List.of(), style.withAbbreviations(table.abbreviations()), table.columns(), line, width)
                : new Passage(List.of(), style, List.of(), line, width);
        return blank.withText(text, known);
    }

    /** Another text for the same place and, if its cells allow, the same columns, such as a {@code fallbackText}. */
    public Passage withText(StyledText text) {
        return withText(text, Map.of());
    }

    private Passage withText(StyledText text, Map<StyledText, List<CellText>> known) {
        List<List<List<CellText>>> divided = (style().hasPages() ? text.split('\f') : List.of(text))
                .stream()
                        .map(page -> page.split('\n').stream()
                                .map(row -> known.getOrDefault(row, cells(row)))
                                .toList())
                        .toList();
        List<List<CellText>> rows = divided.stream().flatMap(List::stream).toList();
        int cells = rows.stream().mapToInt(List::size).max().orElse(0);
        int most =
                style().columns().isEmpty() ? MOST_COLUMNS : style().columns().size();
        if (cells > most) {
            throw new IllegalArgumentException("a row has " + cells + " cells, but columns "
                    + (style().auto() ? "makes at most " : "names ") + most);
        }
        List<AutoColumn> columns = !style().auto()
                ? List.of()
                : cells <= autoColumns().size() ? autoColumns() : AutoColumn.guess(rows, style().align());
        return new Passage(divided, style(), columns, line(), width());
    }

    private List<CellText> cells(StyledText row) {
        return (style().hasCells() ? row.split('\t') : List.of(row))
                .stream().map(CellText::of).toList();
    }

    /** Whether it has no character, and so withdraws a layer. */
    public boolean isEmpty() {
        return pages().stream().allMatch(List::isEmpty);
    }

    public boolean wraps() {
        return style().overflow() == Overflow.WRAP;
    }

    /** The rows that its display must have. A text that wraps makes do with one. */
    public int leastRows() {
        return wraps() ? 1 : pages().stream().mapToInt(List::size).max().orElse(0);
    }

    /** Refuses, before the text is kept, a character that the spelling refuses. */
    public void checkCharacters(UnaryOperator<String> spelling) {
        pages().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .forEach(cell -> cell.full().map(spelling));
    }

    /** With other looks in the rows whose line is among those. */
    public Passage mapLooks(Set<Integer> lines, IntUnaryOperator change) {
        if (lines.isEmpty()) {
            return this;
        }
        List<List<List<CellText>>> changed = pages().stream()
                .map(rows -> IntStream.range(0, rows.size())
                        .mapToObj(i -> lines.contains(line() + i)
                                ? rows.get(i).stream()
                                        .map(cell -> cell.mapLooks(change))
                                        .toList()
                                : rows.get(i))
                        .toList())
                .toList();
        return new Passage(changed, style(), autoColumns(), line(), width());
    }

    /** Refuses a text that has been set into more pages than can show. */
    public static void checkPages(int count) {
        if (count > MOST_PAGES) {
            throw new IllegalArgumentException("the text takes " + count + " pages, but at most " + MOST_PAGES
                    + " can show in turn; shorten it, or give it more lines");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Passage that && hash == that.hash && fields.equals(that.fields));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return fields.toString();
    }
}
