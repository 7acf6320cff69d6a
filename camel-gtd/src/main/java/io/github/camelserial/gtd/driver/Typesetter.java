package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Abbreviation;
import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.FittedRow;
import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.Overflow;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.layout.Style;
import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.common.layout.Table;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.gtd.protocol.Fields;
import io.github.camelserial.gtd.protocol.Gtd;
import io.github.camelserial.gtd.protocol.GtdCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes commands of a text. Unless its style has it fitted, a text that is too large is refused, and never cut.
 *
 * @param grid whether it goes onto the grid rather than into the fields
 * @param style the endpoint's options
 * @param lineCount the rows of a page, if the endpoint states them
 * @param characters those that the display has
 */
@Internal
public record Typesetter(
        boolean grid, Style style, @Nullable Integer lineCount, CharacterSet characters) {

    /** Reads the option {@code columns}. */
    public static List<Column> columns(String option) {
        List<Column> columns = Column.parse(
                option, new Column(1, Gtd.COLUMNS, Column.Align.LEFT), "character ranges such as 1-5,7-34,36-40:right");
        if (columns.stream().anyMatch(column -> column.align() == Column.Align.SCROLL)) {
            throw Names.unknown("alignment in columns", "scroll", List.of("left", "right", "center"));
        }
        return columns;
    }

    /** The commands for a text that is not fitted. */
    public List<GtdCommand> commands(String text) {
        List<Column> columns = style.columns();
        List<String> lines = new ArrayList<>();
        for (String line : Texts.lines(text)) {
            lines.add(columns.isEmpty() ? spell(line) : line(lines.size() + 1, pieces(lines.size() + 1, line)));
        }
        return commands(lines);
    }

    /** The text as a statement has it. {@code table} is what its source knows of it. */
    public TextBlock<GtdCommand> set(String text, @Nullable Table table) {
        if (style.isVerbatim()) {
            return TextBlock.at(
                    ScreenModel.SCREEN,
                    Content.of(commands(text)),
                    Texts.lines(text).isEmpty());
        }
        Passage passage = Passage.of(StyledText.of(Texts.clean(text)), table, style, 0, null);
        List<List<FittedRow>> pages = pages(passage);
        Passage.checkPages(pages.size());
        List<List<String>> screens = pages.stream()
                .map(page -> IntStream.range(0, page.size())
                        .mapToObj(row -> line(row + 1, page.get(row).pieces()))
                        .toList())
                .toList();
        // Each page is made into commands here, so that one which is too large is refused.
        List<GtdCommand> first = screens.stream().map(this::commands).toList().get(0);
        return TextBlock.at(
                ScreenModel.SCREEN, Turn.content(first, screens, style.timeOfEachPage()), passage.isEmpty());
    }

    static List<GtdCommand> screen(boolean grid, List<String> lines) {
        return grid ? Rows.draw(lines) : List.of(new Fields(lines));
    }

    /** A block holds fewer characters than its rows could. Wrapping takes another page then, and shortening narrower rows. */
    private List<List<FittedRow>> pages(Passage passage) {
        Fitter fitter = new Fitter(Fitter.CHARACTERS, Abbreviation.withUsual(style.abbreviations()), this::spell);
        for (int width = Gtd.COLUMNS; ; width--) {
            PageSize size = grid
                    ? new PageSize(width, rows())
                    : new PageSize(width, rows(), Integer.MAX_VALUE, Typesetter::length, Gtd.BLOCK_CHARACTERS);
            List<List<FittedRow>> pages = PageSetter.set(passage, fitter, size);
            if (grid
                    || style.overflow() != Overflow.SHORTEN
                    || width <= Gtd.BLOCK_CHARACTERS / Gtd.FIELDS
                    || pages.stream()
                            .allMatch(page ->
                                    page.stream().mapToInt(Typesetter::length).sum() <= Gtd.BLOCK_CHARACTERS)) {
                return pages;
            }
        }
    }

    private int rows() {
        return Objects.requireNonNullElse(lineCount, grid ? Gtd.ROWS : Gtd.FIELDS);
    }

    private List<GtdCommand> commands(List<String> lines) {
        if (lineCount != null && lines.size() > lineCount) {
            throw new IllegalArgumentException(
                    "the text has " + lines.size() + " lines, but lineCount is " + lineCount);
        }
        return screen(grid, lines);
    }

    private List<FittedRow.Piece> pieces(int number, String line) {
        String[] cells = line.split("\t", -1);
        List<Column> columns = style.columns();
        if (cells.length > columns.size()) {
            throw new IllegalArgumentException(
                    "line " + number + " has " + cells.length + " cells, but columns names " + columns.size());
        }
        return IntStream.range(0, cells.length)
                .mapToObj(i -> new FittedRow.Piece(columns.get(i), StyledText.of(spell(cells[i]))))
                .toList();
    }

    /** The line of that number, from 1, with spaces between its cells. */
    private String line(int number, List<FittedRow.Piece> pieces) {
        StringBuilder line = new StringBuilder(" ".repeat(Gtd.COLUMNS));
        for (FittedRow.Piece piece : pieces) {
            Column column = piece.column();
            String text = piece.text().text();
            if (text.length() > column.width()) {
                throw new IllegalArgumentException(
                        style.hasCells()
                                ? "cell " + (style.columns().indexOf(column) + 1) + " of line " + number + " has "
                                        + text.length() + " characters, but the column " + (column.from() + 1) + "-"
                                        + (column.to() + 1) + " has room for " + column.width()
                                : "line " + number + " has " + text.length() + " characters, but a row has room for "
                                        + Gtd.COLUMNS + "; overflow=wrap would break it");
            }
            line.replace(start(piece), start(piece) + text.length(), text);
        }
        return line.toString().stripTrailing();
    }

    /** The characters that the row takes in a block. */
    private static int length(FittedRow row) {
        return row.pieces().stream()
                .mapToInt(piece -> start(piece) + piece.text().length())
                .max()
                .orElse(0);
    }

    private static int start(FittedRow.Piece piece) {
        int spare = piece.column().width() - piece.text().length();
        return piece.column().from()
                + switch (piece.column().align()) {
                    case LEFT, SCROLL -> 0;
                    case RIGHT -> spare;
                    case CENTER -> spare / 2;
                };
    }

    private String spell(String text) {
        return characters.fit(text, style.unmappable());
    }
}
