package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.TextOverflow;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The texts that a sign has reported as too wide. A report names a line, but by the time that it is fetched the text may
 * have moved or gone. So it is traced to the text that was sent there, which is cut on whatever line it stands.
 */
final class CutTexts {
    /** Bounds what is kept for a sign that is written to far more often than it is polled. */
    private static final int MOST_UNCHECKED = 200;

    private final Sign sign;
    private final Fitting fitting;

    /** As in {@link Rows}, without page and line. */
    private final Set<Writing> cut = new HashSet<>();

    /** Sent since the sign last had nothing to report, and not reported so far; the latest first. */
    private final Deque<Writing> unchecked = new ArrayDeque<>(0);

    /** The texts that have been reported in that time, as in {@link #cut}, each with its report. */
    private final Map<Writing, TextOverflow> reported = new HashMap<>();

    /** Whether the sign may still hold reports from before this driver, or from before a silence. */
    private boolean mayHaveOldReports = true;

    CutTexts(Sign sign, Fitting fitting) {
        this.sign = sign;
        this.fitting = fitting;
    }

    /** The sign has been out of reach. */
    void doubt() {
        mayHaveOldReports = true;
    }

    /** Whether a report on that text could be taken for one on another, unless the sign's reports are fetched first. */
    boolean wouldBeAmbiguous(Writing writing) {
        return isPolled()
                && (mayHaveOldReports
                        || !reported.isEmpty()
                        || unchecked.stream()
                                .anyMatch(old -> isOn(old, writing.page(), writing.line())
                                        && !old.text().isEmpty()
                                        && Rows.erases(writing, old)));
    }

    /** Whether the sign may hold a report on a text that it has been sent. */
    boolean awaitsReports() {
        return isPolled() && !unchecked.isEmpty();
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

    /** Returns whether the text that was cut has been set again, and so is no fault. */
    boolean heard(TextOverflow report) {
        if (!isFollowed() || report.page() >= Telegrams.PAGES) {
            return false;
        }
        List<Page> pages = sign.keeper().confirmed().memory().pages();
        List<Writing> candidates =
                candidates(unchecked.stream().filter(writing -> isOn(writing, report.page(), report.line())), report);
        if (candidates.isEmpty()) {
            // A sign may take its time over a text, and report it only after a poll that found nothing.
            candidates = candidates(pages.get(report.page()).row(report.line()).sure().stream(), report);
        }
        if (candidates.isEmpty()) {
            return false;
        }
        Writing text = likeliest(candidates, report);
        boolean certain = candidates.size() == 1 && !(isPolled() && mayHaveOldReports);
        unchecked.removeIf(text::equals);
        reported.keySet().removeIf(old -> !isOnSign(old, pages));
        cut.removeIf(old -> !isOnSign(old, pages));
        reported.put(Rows.at(text, 0, 0), report);
        cut.add(Rows.at(text, 0, 0));
        if (!certain || !sign.keeper().wanted().hasPassages()) {
            return false;
        }
        fitting.learn(text, report);
        return !isWanted(Rows.at(text, 0, 0));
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
            mayHaveOldReports = false;
        }
    }

    /** One for each line in view that has a cut text. For a sign that does not report them, its font tells. */
    List<DeviceFault> faults() {
        Set<Place> unfinished = fitting.cutPassages();
        boolean byFont = !isFollowed() && sign.device().settings().find(GcuSettings.FONT) != null;
        if (cut.isEmpty() && unfinished.isEmpty() && !byFont) {
            return List.of();
        }
        Predicate<Writing> isCut = byFont ? fitting.metrics(sign.device().settings())::cuts : cut::contains;
        Picture<GcuCommand> picture = sign.keeper().picture();
        List<Integer> inView = View.pages(picture);
        return picture.cells().entrySet().stream()
                .filter(cell -> inView.contains(cell.getKey().area())
                        && (unfinished.contains(cell.getKey())
                                || Rows.writings(cell.getValue().content()).stream()
                                        .anyMatch(isCut)))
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

    private boolean isPolled() {
        return sign.isPolled() && !sign.link().isPointToPoint();
    }

    private List<Writing> candidates(Stream<Writing> texts, TextOverflow report) {
        return texts.filter(text -> text.align() != Align.SCROLL
                        && length(text) >= report.characters()
                        && Rows.touches(text, report.from(), report.to())
                        && !isRepeat(report, text))
                .distinct()
                .toList();
    }

    /** A field with the very columns of the report goes ahead of others, and a long text ahead of a short one. */
    private static Writing likeliest(List<Writing> texts, TextOverflow report) {
        return Collections.max(
                texts,
                Comparator.<Writing, Boolean>comparing(text -> text instanceof Field field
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
                || isWanted(text);
    }

    private boolean isWanted(Writing text) {
        return sign.keeper().picture().cells().values().stream()
                .anyMatch(cell -> cell.content().commands().contains(text));
    }

    private static boolean isOn(Writing writing, int page, int line) {
        return writing.page() == page && writing.line() == line;
    }

    private static int length(Writing writing) {
        return writing.text().plain().length();
    }
}
