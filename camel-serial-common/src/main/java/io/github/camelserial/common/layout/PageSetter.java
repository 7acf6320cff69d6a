package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a {@link Passage} to the pages of a display. */
@Internal
public final class PageSetter {

    private final Passage passage;
    private final Fitter fitter;
    private final PageSize size;

    private PageSetter(Passage passage, Fitter fitter, PageSize size) {
        this.passage = passage;
        this.fitter = fitter;
        this.size = size;
    }

    /** The rows of each page; there is at least one page. Only a text that wraps is held to the size's rows. */
    public static List<List<FittedRow>> set(Passage passage, Fitter fitter, PageSize size) {
        PageSetter setter = new PageSetter(passage, fitter, size);
        List<Column> columns = setter.columns();
        List<List<FittedRow>> pages = new ArrayList<>();
        for (List<List<CellText>> page : passage.pages()) {
            List<List<FittedRow>> paragraphs =
                    page.stream().map(row -> setter.rows(row, columns)).toList();
            if (passage.wraps()) {
                pages.addAll(paginate(paragraphs, size));
            } else {
                pages.add(setter.withFewEnoughPieces(
                        paragraphs.stream().flatMap(List::stream).toList()));
            }
        }
        return pages.isEmpty() ? List.of(List.of()) : pages;
    }

    /** Plain paragraphs as pages, with line feeds between their rows. */
    public static List<String> wrap(List<String> paragraphs, Fitter fitter, PageSize size) {
        Column whole = new Column(0, size.width() - 1, Column.Align.LEFT);
        List<List<FittedRow>> rows = paragraphs.stream()
                .map(paragraph -> fitter.wrap(StyledText.of(paragraph), size.width()).stream()
                        .map(row -> new FittedRow(List.of(new FittedRow.Piece(whole, row)), false))
                        .toList())
                .toList();
        return paginate(rows, size).stream()
                .filter(page -> !page.isEmpty())
                .map(page -> page.stream()
                        .map(row -> row.pieces().get(0).text().text())
                        .collect(Collectors.joining("\n")))
                .toList();
    }

    /** A paragraph starts a new page if that keeps it together. */
    private static List<List<FittedRow>> paginate(List<List<FittedRow>> paragraphs, PageSize size) {
        List<List<FittedRow>> pages = new ArrayList<>(List.of(new ArrayList<>()));
        for (List<FittedRow> paragraph : paragraphs) {
            for (int i = 0; i < paragraph.size(); i++) {
                List<FittedRow> page = pages.get(pages.size() - 1);
                List<FittedRow> next = i == 0 && size.holds(paragraph) ? paragraph : paragraph.subList(i, i + 1);
                if (page.isEmpty()
                        || size.holds(
                                Stream.concat(page.stream(), next.stream()).toList())) {
                    page.add(paragraph.get(i));
                } else if (!paragraph.get(i).pieces().isEmpty()) {
                    // An empty row that does not fit is dropped, since the new page parts the paragraphs.
                    pages.add(new ArrayList<>(paragraph.subList(i, i + 1)));
                }
            }
        }
        return pages;
    }

    /** All pages have the same, so that nothing jumps when they turn. */
    private List<Column> columns() {
        Style style = passage.style();
        ColumnWidths widths = new ColumnWidths(
                fitter, passage.pages().stream().flatMap(List::stream).toList());
        if (!passage.autoColumns().isEmpty()) {
            return widths.place(passage.autoColumns(), size.width());
        } else if (style.columns().isEmpty()) {
            return List.of(new Column(0, size.width() - 1, style.align()));
        }
        return style.overflow() == Overflow.REPORT ? style.columns() : widths.adjust(style.columns(), size.width());
    }

    /** The rows that one row of the text becomes. Each cell wraps within its column. */
    private List<FittedRow> rows(List<CellText> cells, List<Column> columns) {
        List<List<FittedRow.Piece>> rows = new ArrayList<>(List.of(new ArrayList<>()));
        boolean lost = false;
        for (int i = 0; i < cells.size(); i++) {
            Column column = columns.get(i);
            if (passage.style().auto() && runsOn(cells, i, columns.size())) {

                column = new Column(
                        column.from(),
                        Math.max(column.to(), size.width() - 1),
                        passage.style().align());
            }
            List<StyledText> texts = fit(cells.get(i), column);
            lost |= texts.size() == 1 && Fitter.isLost(fitter.spell(cells.get(i).shortest()), texts.get(0));
            for (int row = 0; row < texts.size(); row++) {
                if (row == rows.size()) {
                    rows.add(new ArrayList<>());
                }
                if (!texts.get(row).isEmpty()) {
                    rows.get(row).add(new FittedRow.Piece(column, texts.get(row)));
                }
            }
        }
        boolean anyLost = lost;
        return rows.stream()
                .map(pieces -> new FittedRow(List.copyOf(pieces), anyLost))
                .toList();
    }

    /** Whether a cell may run on to the edge: the last of a short row such as a heading, or "No departures". */
    private boolean runsOn(List<CellText> cells, int index, int columns) {
        return (index == cells.size() - 1 && cells.size() < columns)
                || (passage.autoColumns().get(index).kind() == AutoColumn.Kind.NAMES
                        && IntStream.range(0, cells.size())
                                .allMatch(other -> other == index
                                        || cells.get(other).full().isEmpty()));
    }

    private List<StyledText> fit(CellText cell, Column column) {
        if (column.width() == 0) {
            return List.of(StyledText.EMPTY);
        } else if (passage.style().overflow() == Overflow.REPORT || column.align() == Column.Align.SCROLL) {
            return List.of(fitter.spell(cell.full()));
        } else if (passage.wraps() && !cell.number()) {
            return fitter.wrap(cell.full(), column.width());
        }
        StyledText shortened = fitter.shorten(cell, column.width());
        // The sign would cut a number that is too wide, and show a wrong one.
        return List.of(fitter.fits(shortened, column.width()) ? shortened : fitter.shorten(shortened, column.width()));
    }

    /** Where a page has too few pieces for all cells, the first cells of each row share one, a space apart. */
    private List<FittedRow> withFewEnoughPieces(List<FittedRow> rows) {
        if (rows.stream().mapToInt(row -> row.pieces().size()).sum() <= size.pieces()) {
            return rows;
        }
        int allowed = Math.max(1, size.pieces() / rows.size());
        return rows.stream()
                .map(row -> row.pieces().size() <= allowed ? row : joined(row, allowed))
                .toList();
    }

    private FittedRow joined(FittedRow row, int allowed) {
        List<FittedRow.Piece> pieces = new ArrayList<>(row.pieces());
        pieces.sort(Comparator.comparingInt(piece -> piece.column().from()));
        while (pieces.size() > allowed) {
            FittedRow.Piece first = pieces.remove(0);
            FittedRow.Piece second = pieces.get(0);
            Column both = new Column(first.column().from(), second.column().to(), Column.Align.LEFT);
            StyledText text = StyledText.join(List.of(first.text().append(" "), second.text()));
            pieces.set(0, new FittedRow.Piece(both, fitter.shorten(text, both.width())));
        }
        return new FittedRow(List.copyOf(pieces), row.lost());
    }
}
