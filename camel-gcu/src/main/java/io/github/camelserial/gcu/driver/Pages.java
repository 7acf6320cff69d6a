package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A picture with its passages set. The further {@link PageTurns turns} of a page in view borrow pages that are out of
 * view and follow it in the sequence, so the sign turns them without the host.
 *
 * @param picture with commands for every line
 * @param cut the lines at which some of a passage is missing
 * @param lenders the pages that it has borrowed: those in view that no text or command has asked for
 */
record Pages(Picture<GcuCommand> picture, Set<Place> cut, List<Integer> lenders) {

    private static final Picture.Cell<GcuCommand> BLANK = new Picture.Cell<>(Content.blank(), 0, false, null);

    /** Sets the passages of a picture, for a sign with that many lines. */
    static Pages of(Picture<GcuCommand> unset, int lines, Metrics metrics) {
        SortedMap<Place, Picture.Cell<GcuCommand>> cells = new TreeMap<>(unset.cells());
        Map<Integer, PageTurns> turns = new HashMap<>();
        for (int page : unset.areas()) {
            turns.put(page, new PageTurns(cellsOf(unset, page), metrics));
        }
        cells.replaceAll(
                (place, cell) -> Objects.requireNonNull(turns.get(place.area())).set(0, place.index(), cell));
        List<ShowPages.Step> steps = new ArrayList<>(
                unset.setUp().get(SetUps.SEQUENCE) instanceof ShowPages sequence ? sequence.pages() : List.of());
        boolean turning = turns.values().stream().anyMatch(page -> page.count() > 1);
        Deque<Integer> spare = turning ? spare(unset) : new ArrayDeque<>(0);
        List<Integer> lenders = new ArrayList<>(0);
        Set<Place> cut = new HashSet<>();
        for (int page : View.pages(unset)) {
            PageTurns own = turns.get(page);
            if (own != null) {
                List<Integer> round = new ArrayList<>(List.of(page));
                long visits = steps.stream().filter(step -> step.page() == page).count();
                while (round.size() < own.count() && steps.size() + visits * round.size() <= Telegrams.PAGES) {
                    int lender = spare.remove();
                    for (int line = 0; line < lines; line++) {
                        Picture.Cell<GcuCommand> cell = unset.cells().get(new Place(page, line));
                        cells.put(
                                new Place(lender, line),
                                cell == null ? BLANK : whole(own.set(round.size(), line, cell)));
                    }
                    round.add(lender);
                    lenders.add(lender);
                }
                own.cutLines(round.size()).forEach(line -> cut.add(new Place(page, line)));
                steps = round.size() == 1 ? steps : expand(steps, round, own.seconds());
            }
        }
        Map<String, GcuCommand> setUp = unset.setUp();
        if (!lenders.isEmpty()) {
            setUp = new LinkedHashMap<>(setUp);
            setUp.put(SetUps.SEQUENCE, new ShowPages(steps));
        }
        return new Pages(new Picture<>(cells, setUp), Set.copyOf(cut), List.copyOf(lenders));
    }

    /**
     * What has to be wanted so that the borrowed pages are given back one day: blanks under them, and a sequence
     * without them.
     */
    static Wanted<GcuCommand> secure(Wanted<GcuCommand> wanted, List<Integer> lenders, Instant now) {
        if (lenders.isEmpty()) {
            return wanted;
        }
        Wanted<GcuCommand> secured = wanted;
        for (int page : lenders) {
            secured = secured.withBlanksIn(page);
        }
        GcuCommand sequence = wanted.setUp(SetUps.SEQUENCE) == null ? View.sequence(wanted) : null;
        return sequence == null ? secured : secured.withSetUp(SetUps.SEQUENCE, sequence, now);
    }

    /** The pages out of view. Those without text go first, and low ones ahead of high ones, which have no clock. */
    private static Deque<Integer> spare(Picture<GcuCommand> picture) {
        SortedSet<Integer> written = new TreeSet<>();
        picture.cells().forEach((place, cell) -> {
            if (!cell.content().equals(BLANK.content())) {
                written.add(place.area());
            }
        });
        Deque<Integer> spare = new ArrayDeque<>();
        IntStream.range(0, Telegrams.PAGES)
                .filter(page -> !written.contains(page))
                .forEach(spare::add);
        spare.addAll(written);
        spare.removeAll(View.pages(picture));
        return spare;
    }

    private static List<ShowPages.Step> expand(List<ShowPages.Step> steps, List<Integer> round, double seconds) {
        return steps.stream()
                .flatMap(step -> step.page() == round.get(0)
                        ? round.stream().map(page -> new ShowPages.Step(page, seconds))
                        : Stream.of(step))
                .toList();
    }

    /** A borrowed page holds nothing but what is known of the line. */
    private static Picture.Cell<GcuCommand> whole(Picture.Cell<GcuCommand> cell) {
        Content<GcuCommand> content = cell.content();
        return new Picture.Cell<>(
                new Content<>(content.commands(), false, content.passage()),
                cell.layer(),
                cell.timed(),
                cell.expires());
    }

    private static SortedMap<Place, Picture.Cell<GcuCommand>> cellsOf(Picture<GcuCommand> picture, int page) {
        return picture.cells().subMap(new Place(page, 0), new Place(page + 1, 0));
    }
}
