package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.layout.CellText;
import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.Overflow;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.layout.Style;
import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gtd.protocol.Clear;
import io.github.camelserial.gtd.protocol.GtdCommand;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The page that a text of several pages has reached. Such a text's content has the commands of its first page, and
 * all its pages, ready to send, as its passage.
 *
 * @param text null if no such text shows
 * @param page from 0
 */
record Turn(@Nullable Passage text, int page) {
    static final Turn NONE = new Turn(null, 0);

    /** The content for those pages of lines, of which the first has those commands. */
    static Content<GtdCommand> content(List<GtdCommand> first, List<List<String>> pages, Duration pageTime) {
        Style asItIs = new Style(
                Overflow.REPORT, pageTime, Column.Align.LEFT, List.of(), false, List.of(), Unmappable.REPLACE);
        List<List<List<CellText>>> cells = pages.stream()
                .map(page -> page.stream()
                        .map(line -> List.of(CellText.of(StyledText.of(line))))
                        .toList())
                .toList();
        return new Content<>(first, false, pages.size() == 1 ? null : new Passage(cells, asItIs, List.of(), 0, null));
    }

    /** The commands for each page of the content. */
    static List<List<GtdCommand>> screens(Content<GtdCommand> content) {
        Passage passage = content.passage();
        if (passage == null) {
            return List.of(content.commands());
        }
        boolean grid = content.commands().contains(new Clear());
        return passage.pages().stream()
                .map(page -> Typesetter.screen(
                        grid, page.stream().map(row -> row.get(0).full().text()).toList()))
                .toList();
    }

    /** The content with the commands of the page that it has reached. */
    Content<GtdCommand> of(Content<GtdCommand> content) {
        return page > 0 && Objects.equals(text, content.passage())
                ? new Content<>(screens(content).get(page), false, text)
                : content;
    }
}
