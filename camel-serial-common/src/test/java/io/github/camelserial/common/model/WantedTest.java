package io.github.camelserial.common.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The commands are strings here, and a text is one command for each row. */
class WantedTest {
    private static final Instant T0 = Instant.parse("2030-01-01T00:00:00Z");
    private static final Wanted<String> NOTHING = Wanted.nothing();

    private static Instant at(int seconds) {
        return T0.plusSeconds(seconds);
    }

    private static TextBlock<String> page(int area, String... rows) {
        SortedMap<Integer, Content<String>> contents = new TreeMap<>();
        for (int i = 0; i < rows.length; i++) {
            if (!rows[i].isEmpty()) {
                contents.put(i, Content.of(List.of(rows[i])));
            }
        }
        return new TextBlock<>(area, contents, true, contents.isEmpty());
    }

    private static TextBlock<String> line(int index, String row) {
        Content<String> content = row.isEmpty() ? Content.blank() : Content.of(List.of(row));
        return new TextBlock<>(0, new TreeMap<>(Map.of(index, content)), false, row.isEmpty());
    }

    private static Update<String> on(int layer, TextBlock<String> text) {
        return timed(layer, text, null, null, null);
    }

    private static Update<String> timed(
            int layer, TextBlock<String> text, TextBlock<String> fallback, Instant until, Instant expires) {
        return new Update<>(layer, text, fallback, new Deadline(null, until), expires, true, false, null);
    }

    /** The first three places of area 0: a dot where it is blank, a question mark where it is left alone. */
    private static String shown(Wanted<String> wanted) {
        return IntStream.range(0, 3)
                .mapToObj(index -> wanted.visible(new Place(0, index)))
                .map(cell -> cell == null
                        ? "?"
                        : cell.content().commands().stream().findFirst().orElse("."))
                .collect(Collectors.joining());
    }

    @Test
    void aLineLeavesTheOthersAloneAndAPageBlanksThem() {
        Wanted<String> wanted = NOTHING.with(on(0, line(1, "b")));

        assertThat(shown(wanted)).isEqualTo("?b?");
        assertThat(shown(wanted.with(on(0, page(0, "a"))))).isEqualTo("a..");
        assertThat(shown(wanted.with(on(0, page(1, "a"))))).isEqualTo("?b?");
        assertThat(shown(wanted.with(on(0, page(0))))).isEqualTo("...");
        assertThat(wanted.isEmpty()).isFalse();
        assertThat(NOTHING.isEmpty()).isTrue();
    }

    @Test
    void theHighestLayerShowsAndLowerOnesGoOnUnseen() {
        Wanted<String> covered = NOTHING.with(on(0, page(0, "a", "b")))
                .with(on(9, line(0, "X")))
                .with(on(5, page(0, "m", "n")))
                .with(on(0, page(0, "c", "d", "e")));

        assertThat(shown(covered)).isEqualTo("Xn.");
        assertThat(covered.visible(new Place(0, 2)).layer()).isEqualTo(5);
        assertThat(shown(covered.with(on(5, line(1, ""))))).isEqualTo("Xd.");
        assertThat(shown(covered.with(on(5, page(0))))).isEqualTo("Xde");
        assertThat(shown(covered.with(on(9, page(0))))).isEqualTo("mn.");
    }

    @Test
    void aWithdrawnCoverLeavesABlankAndNoOtherTrace() {
        Wanted<String> wanted = NOTHING.with(on(3, line(1, "X"))).with(on(3, line(1, "")));

        assertThat(shown(wanted)).isEqualTo("?.?");
        assertThat(wanted.items()).hasSize(1);
        assertThat(NOTHING.with(on(3, line(1, ""))).isEmpty()).isTrue();
    }

    @Test
    void aCoverEndsWhatWasNotKnownOfAPlace() {
        Item<String> partly = Item.of(new Content<>(List.of("f"), true));
        Wanted<String> wanted = NOTHING.withArea(0, Map.of(0, partly, 1, partly));

        assertThat(wanted.with(on(1, line(0, "X"))).area(0, 0))
                .containsEntry(0, Item.of(Content.of(List.of("f"))))
                .containsEntry(1, partly);
        assertThat(wanted.with(on(1, page(0, "X"))).area(0, 0).get(1).content().partial())
                .isFalse();
    }

    @Test
    void eachRowRunsOutAtItsOwnDeadline() {
        Wanted<String> wanted = NOTHING.with(timed(0, page(0, "a", "b"), page(0, "f", "", "g"), at(10), null))
                .with(timed(0, line(1, "c"), null, at(5), null));

        assertThat(wanted.nextDeadline()).isEqualTo(new Deadline(null, at(5)));
        assertThat(wanted.at(Moment.of(at(5).minusNanos(1)))).isSameAs(wanted);
        assertThat(shown(wanted.at(Moment.of(at(5))))).isEqualTo("a..");
        assertThat(wanted.at(Moment.of(at(5))).nextDeadline()).isEqualTo(new Deadline(null, at(10)));
        assertThat(shown(wanted.at(Moment.of(at(10))))).isEqualTo("f.g");
        assertThat(wanted.at(Moment.of(at(10))).nextDeadline()).isEqualTo(Deadline.NEVER);
        assertThat(wanted.area(0, 0).get(Place.REST).deadline()).isEqualTo(Deadline.NEVER);
    }

    @Test
    void aCoverThatRunsOutIsWithdrawnUnlessItHasAFallback() {
        Wanted<String> base = NOTHING.with(on(0, page(0, "a", "b")));

        assertThat(shown(base.with(timed(2, page(0, "X"), null, at(1), null)).at(Moment.of(at(1)))))
                .isEqualTo("ab.");
        assertThat(shown(base.with(timed(2, page(0, "X"), page(0), at(1), null)).at(Moment.of(at(1)))))
                .isEqualTo("ab.");
        assertThat(shown(base.with(timed(2, page(0, "X"), page(0, "F"), at(1), null))
                        .at(Moment.of(at(1)))))
                .isEqualTo("F..");
        assertThat(base.with(timed(2, page(0, "X"), page(0, "F", "G"), null, null)))
                .isEqualTo(base.with(on(2, page(0, "X"))));
    }

    @Test
    void anExpiryEndsWithTheDeliveryOfThatTextAlone() {
        Wanted<String> wanted = NOTHING.with(timed(0, line(0, "a"), line(0, "f"), at(9), at(3)))
                .with(timed(0, line(1, "b"), null, null, at(4)))
                .with(timed(1, line(2, "X"), null, null, at(3)));
        Wanted<String> delivered = wanted.delivered(0, 0, at(3));

        assertThat(shown(wanted.at(Moment.of(at(3))))).isEqualTo("fb.");
        assertThat(shown(delivered.at(Moment.of(at(4))))).isEqualTo("a..");
        assertThat(shown(delivered.at(Moment.of(at(9))))).isEqualTo("f..");
    }

    @Test
    void onlyWhatWillGoIsTemporary() {
        Wanted<String> wanted = NOTHING.with(on(0, page(0, "a")))
                .with(timed(0, line(1, "b"), null, at(1), null))
                .with(timed(0, line(2, "c"), null, null, at(1)))
                .with(on(4, line(3, "X")));
        List<Place> places =
                IntStream.range(0, 4).mapToObj(index -> new Place(0, index)).toList();
        Picture<String> picture = Picture.of(wanted, places, Map.of("one", "1", "two", "2"));

        assertThat(picture.cells().values())
                .extracting(Picture.Cell::isTemporary)
                .containsExactly(false, true, true, true);
        assertThat(picture.topLayer()).isEqualTo(4);
        Picture<String> part = picture.part((place, cell) -> cell.layer() == 0, "two"::equals);
        assertThat(part.cells()).hasSize(3);
        assertThat(part.areas()).containsExactly(0);
        assertThat(part.setUp()).containsOnlyKeys("two");
        assertThat(Picture.of(wanted, List.of(new Place(1, 0)), Map.of())).isEqualTo(Picture.empty());
    }

    @Test
    void aLaterDeviceTakesOverTheCoversAlone() {
        Wanted<String> all =
                NOTHING.with(on(0, page(0, "a", "b"))).with(on(9, line(0, "X"))).withSetUp("s", "c", T0);

        assertThat(shown(all.covers())).isEqualTo("X??");
        assertThat(all.covers().setUp()).isEmpty();
    }

    @Test
    void theLatestCoverOfALayerRanksHighestAndRepeatingItChangesNothing() {
        Wanted<String> two =
                NOTHING.with(on(8, page(4, "Z"))).with(on(1, page(0, "X"))).with(on(1, page(1, "Y")));

        assertThat(two.area(1, 0).get(0).viewRank()).isOne();
        assertThat(two.area(1, 1).get(0).viewRank()).isEqualTo(2);
        assertThat(two.with(on(1, page(1, "Y")))).isEqualTo(two);
        assertThat(two.with(on(0, page(2, "a"))).area(0, 2).get(0).viewRank()).isZero();
        assertThat(two.areas()).containsExactly(0, 1, 4);
    }

    @Test
    void aRefusedTextLeavesBlanksOnlyWhereNothingWasWanted() {
        Wanted<String> wanted = NOTHING.with(on(0, line(1, "b")));
        Wanted<String> after = wanted.withBlanksUnder(on(0, page(0, "1", "2", "", "4")));

        assertThat(shown(after)).isEqualTo(".b.");
        assertThat(after.reach()).isEqualTo(4);
        assertThat(after.with(on(0, page(0))).reach()).isEqualTo(4);
    }

    @Test
    void setUpAndGroupAreKeptThroughStatements() {
        Wanted<String> wanted = NOTHING.withSetUp("a", "1", T0)
                .withSetUp("b", "2", T0)
                .withSetUp("a", "3", T0)
                .withGroup(7);

        assertThat(wanted.isEmpty()).isFalse();
        assertThat(wanted.with(on(0, page(0))).setUp("a")).isEqualTo("3");
        assertThat(wanted.withoutSetUp("a"::equals).setUp()).containsOnlyKeys("b");
        assertThat(wanted.setUp("c")).isNull();
        assertThat(wanted.with(on(0, page(0))).group()).isEqualTo(7);
        assertThat(wanted.withGroup(7)).isSameAs(wanted);
    }

    @Test
    void aStatementKnowsItsReachAndItsEnd() {
        assertThat(timed(0, page(0, "a"), page(0, "", "", "f"), null, null).reach())
                .isEqualTo(3);
        assertThat(on(0, page(0)).reach()).isZero();
        assertThat(timed(0, page(0, "a"), null, at(2), at(1)).deadline().isReached(Moment.of(at(1))))
                .isTrue();
        assertThat(timed(0, page(0, "a"), null, at(2), null).deadline().isReached(Moment.of(at(1))))
                .isFalse();
        assertThat(timed(1, page(0), null, at(1), null).deadline().isReached(Moment.of(at(2))))
                .as("a withdrawal")
                .isFalse();
        assertThat(line(1, "a").includes(new Place(0, 1))).isTrue();
        assertThat(line(1, "a").includes(new Place(0, 2))).isFalse();
        assertThat(page(0).includes(new Place(0, 2))).isTrue();
        assertThat(page(0).includes(new Place(1, 2))).isFalse();
    }

    @Test
    void aStatementReplacesOnlyOneOfWhichNothingWouldBeLeft() {
        TextBlock<String> text = line(0, "a");
        Update<String> plain = new Update<>(0, text, null, Deadline.NEVER, null, false, false, null);

        assertThat(List.of(
                        on(0, text),
                        on(0, page(0)),
                        new Update<>(0, text, null, Deadline.NEVER, null, false, true, null)))
                .allMatch(later -> later.replaces(plain) && !plain.replaces(later));
        assertThat(List.of(
                        on(1, text),
                        on(0, line(1, "a")),
                        on(0, page(1)),
                        new Update<>(0, text, null, Deadline.NEVER, null, true, false, 32)))
                .noneMatch(later -> later.replaces(plain));
        assertThat(on(0, text).replaces(on(0, page(0, "b")))).isFalse();
    }

    @Test
    void aCommandReplacesOneAreaOfLayerZeroAndNothingElse() {
        Wanted<String> wanted = NOTHING.with(on(0, page(0, "a", "b")))
                .with(on(0, page(1, "other")))
                .with(on(9, line(2, "X")))
                .withArea(0, Map.of(0, Item.of(Content.of(List.of("c")))));

        assertThat(shown(wanted)).isEqualTo("c?X");
        assertThat(wanted.visible(new Place(1, 0)).content().commands()).containsExactly("other");
    }

    @Test
    void theReachCountsTheLastLineThatWasEverStated() {
        assertThat(NOTHING.with(on(0, line(4, "e"))).reach()).isEqualTo(5);
    }
}
