package io.github.camelserial.signs.network;

import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.signs.inventory.DeviceKind;
import io.github.camelserial.signs.notice.Cover;
import io.github.camelserial.signs.notice.Notice;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes pages of notices for one model of sign. Signs that differ only in their headings or words have equal setters.
 *
 * @param digits the option of a MEANDR, if it is stated
 */
record NoticeSetter(
        DeviceKind device,
        int lines,
        int width,
        Font font,
        @Nullable String digits) {

    private static final CharacterSet CODE_PAGE = CharacterSet.of(Charset.forName("IBM437"));
    private static final int GTD_COLUMNS = 40;
    private static final int USUAL_DIGITS = 4;

    /**
     * A text for one layer.
     *
     * @param line the one that it is for; null for the whole page
     * @param inColumns whether it has the departures in it
     * @param complete false if some of its notices have found no room
     * @param notices those that are in it
     */
    record Statement(String text, @Nullable Integer line, boolean inColumns, boolean complete, List<Notice> notices) {}

    /** The pages that a notice takes by itself. A MEANDR shows only one that is no longer than its digits. */
    List<String> pages(Notice notice, Notice.Area area) {
        if (device == DeviceKind.MEANDR) {
            int most = digits == null ? USUAL_DIGITS : Typed.whole("digits", digits);
            return notice.text().stream()
                    .limit(1)
                    .filter(text -> text.length() <= most)
                    .toList();
        }
        PageSize size =
                new PageSize(device == DeviceKind.GCU ? width : GTD_COLUMNS, area == Notice.Area.LAST_LINE ? 1 : lines);
        return notice.text().stream()
                .flatMap(text -> Stream.of(text.split("\f")))
                .flatMap(page -> PageSetter.wrap(page.replace('\t', ' ').lines().toList(), fitter(), size).stream())
                .toList();
    }

    /**
     * What a cover comes to; null if the sign can show none of it. Where not all notices find room, the latest do.
     *
     * @param beneath the rows of layer 0, if nothing else lies below the cover
     */
    @Nullable
    Statement statement(Cover cover, @Nullable String beneath) {
        // A GTD has one screen on each layer, so its last line needs the rows above it written again.
        Notice.Area area = device == DeviceKind.GTD && beneath == null ? Notice.Area.PAGE : cover.area();
        boolean composed = device == DeviceKind.GTD && area == Notice.Area.LAST_LINE;
        int room = device == DeviceKind.MEANDR ? 1 : Passage.MOST_PAGES;
        Deque<String> texts = new ArrayDeque<>();
        boolean complete = true;
        List<Notice> included = new ArrayList<>();
        for (int i = cover.notices().size() - 1; i >= 0; i--) {
            Notice notice = cover.notices().get(i);
            List<String> pages = pages(notice, area);
            boolean fits = pages.size() <= room;
            complete &= fits || device == DeviceKind.MEANDR;
            if (!pages.isEmpty() && (fits || texts.isEmpty())) {
                // The driver wraps a whole text itself, and can do so again when it learns more of the sign.
                Stream<String> own = fits && !composed && device != DeviceKind.MEANDR
                        ? notice.text().stream()
                        : pages.stream().limit(room);
                texts.addFirst(own.map(text -> composed ? above(Objects.requireNonNull(beneath)) + text : text)
                        .collect(Collectors.joining("\f")));
                room = Math.max(0, room - pages.size());
                included.add(notice);
            }
        }
        return texts.isEmpty()
                ? null
                : new Statement(String.join("\f", texts), firstLine(area), composed, complete, included);
    }

    /** Null for a text that has the whole page. */
    private @Nullable Integer firstLine(Notice.Area area) {
        return device == DeviceKind.GCU && area == Notice.Area.LAST_LINE ? lines - 1 : null;
    }

    /** Whether its statements depend on the departures. */
    boolean repeatsDepartures() {
        return device == DeviceKind.GTD;
    }

    private String above(String rows) {
        return Stream.concat(rows.lines(), Stream.generate(() -> ""))
                .limit(lines - 1L)
                .map(row -> row + "\n")
                .collect(Collectors.joining());
    }

    Fitter fitter() {
        return new Fitter(
                device == DeviceKind.GCU ? font : Fitter.CHARACTERS,
                List.of(),
                text -> CODE_PAGE.fit(text, Unmappable.TRANSLITERATE));
    }
}
