package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.TextOverflow;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The texts that a sign has reported as too wide. A report names a line, but by the time that it is fetched the text may
 * have moved or gone. So it is traced to the text that was sent there, which is cut on whatever line it stands.
 */
final class CutTexts {
    /** Bounds what is kept for a sign that is written to far more often than it is polled. */
    private static final int MOST_UNCHECKED = 200;

    private final Sign sign;

    /** As in {@link Rows}, without page and line. */
    private final Set<Writing> cut = new HashSet<>();

    /** Sent since the sign last had nothing to report, and not reported so far; the latest first. */
    private final Deque<Writing> unchecked = new ArrayDeque<>(0);

    /** The texts that have been reported in that time, as in {@link #cut}, each with its report. */
    private final Map<Writing, TextOverflow> reported = new HashMap<>();

    CutTexts(Sign sign) {
        this.sign = sign;
    }

    void sending(GcuCommand telegram) {
        if (telegram instanceof Writing writing && isFollowed()) {
            // Such a sign speaks at once, and never says that it has nothing to report.
            if (sign.link().isPointToPoint()) {
                unchecked.removeIf(old -> isOn(old, writing.page(), writing.line()) && Rows.erases(writing, old));
                reported.clear();
            }
            unchecked.addFirst(writing);
            if (unchecked.size() > MOST_UNCHECKED) {
                unchecked.removeLast();
            }
        }
    }

    void heard(TextOverflow report) {
        if (!isFollowed() || report.page() >= Telegrams.PAGES) {
            return;
        }
        List<Page> pages = sign.keeper().confirmed().memory().pages();
        Stream<Writing> sent = unchecked.stream().filter(writing -> isOn(writing, report.page(), report.line()));
        // A sign may take its time over a text, and report it only after a poll that found nothing.
        Writing text = likeliest(sent, report)
                .or(() -> likeliest(pages.get(report.page()).row(report.line()).sure().stream(), report))
                .orElse(null);
        if (text != null) {
            unchecked.remove(text);
            reported.keySet().removeIf(old -> !isOnSign(old, pages));
            cut.removeIf(old -> !isOnSign(old, pages));
            reported.put(Rows.at(text, 0, 0), report);
            cut.add(Rows.at(text, 0, 0));
        }
    }

    /** The sign has nothing more to report, so the texts that it has not named fit, as after a change of its font. */
    void drained() {
        if (!sign.link().isPointToPoint()) {
            unchecked.stream()
                    .map(writing -> Rows.at(writing, 0, 0))
                    .filter(text -> !reported.containsKey(text))
                    .forEach(cut::remove);
            unchecked.clear();
            reported.clear();
        }
    }

    /** One for each line in view that has a cut text. */
    List<DeviceFault> faults() {
        if (cut.isEmpty()) {
            return List.of();
        }
        Picture<GcuCommand> picture = sign.keeper().picture();
        List<Integer> inView = View.pages(picture);
        return picture.cells().entrySet().stream()
                .filter(cell -> inView.contains(cell.getKey().area())
                        && cell.getValue().content().commands().stream().anyMatch(cut::contains))
                .map(Map.Entry::getKey)
                .map(place -> new DeviceFault(
                        "textCut",
                        place.area(),
                        place.index(),
                        "the text on page " + place.area() + ", line " + place.index() + " is cut"))
                .toList();
    }

    /** Without polls, a report comes out only with the answer to a query, and may be of any age. */
    private boolean isFollowed() {
        return sign.isPolled() || (sign.link().isPointToPoint() && !sign.isBroadcast());
    }

    /** A field with the very columns of the report goes ahead of others, and a long text ahead of a short one. */
    private Optional<Writing> likeliest(Stream<Writing> texts, TextOverflow report) {
        return texts.filter(text -> text.align() != Align.SCROLL
                        && length(text) >= report.characters()
                        && Rows.touches(text, report.from(), report.to())
                        && !isRepeat(report, text))
                .max(Comparator.<Writing, Boolean>comparing(text -> text instanceof Field field
                                && field.from() == report.from()
                                && field.to() == report.to())
                        .thenComparingInt(CutTexts::length));
    }

    /** A lost acknowledgement brings a report twice, and the second is not about another, shorter text. */
    private boolean isRepeat(TextOverflow report, Writing text) {
        return reported.entrySet().stream()
                .anyMatch(earlier -> earlier.getValue().equals(report) && length(earlier.getKey()) > length(text));
    }

    private boolean isOnSign(Writing text, List<Page> pages) {
        return pages.stream()
                        .flatMap(page -> page.rows().stream())
                        .anyMatch(row -> row.sure().contains(text))
                || sign.keeper().picture().cells().values().stream()
                        .anyMatch(cell -> cell.content().commands().contains(text));
    }

    private static boolean isOn(Writing writing, int page, int line) {
        return writing.page() == page && writing.line() == line;
    }

    private static int length(Writing writing) {
        return writing.text().plain().length();
    }
}
