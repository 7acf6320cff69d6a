package io.github.camelserial.gcu.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For any two pages the plan gives the wanted one, costs no more than a rewrite, and leaves nothing to do. */
class PlanTest {
    private static final List<List<Writing>> ROWS = List.of(
            List.of(),
            List.of(text(0, "A")),
            List.of(text(0, "Central Station via Airport")),
            List.of(field(0, 23, "S1"), field(28, 150, "Harbour")),
            List.of(field(0, 23, "S1")),
            List.of(text(60, "Harbour"), field(0, 23, "S1")),
            List.of(field(10, 40, "over both")));

    private static Text text(int column, String text) {
        return new Text(0, 0, column, Align.LEFT, RichText.of(text));
    }

    private static Field field(int from, int to, String text) {
        return new Field(0, 0, from, to, Align.LEFT, RichText.of(text));
    }

    private static SignModel model(int height) {
        return SignModel.of(Settings.NONE, height, true, false, Metrics.of(Settings.NONE));
    }

    /** Each line cleared or replaced, and then written. */
    private static List<GcuCommand> rewrite(List<List<Writing>> page) {
        List<GcuCommand> telegrams = new ArrayList<>();
        IntStream.range(0, page.size()).forEach(line -> telegrams.addAll(rewrite(page.get(line), line)));
        return telegrams;
    }

    private static List<GcuCommand> rewrite(List<Writing> row, int line) {
        List<GcuCommand> telegrams = new ArrayList<>();
        if (row.isEmpty() || row.get(0) instanceof Field) {
            telegrams.add(new ClearLine(0, line));
        }
        for (Writing part : row) {
            telegrams.add(
                    part instanceof Field field
                            ? new Field(0, line, field.from(), field.to(), field.align(), field.text())
                            : new Text(0, line, ((Text) part).column(), part.align(), part.text()));
        }
        return telegrams;
    }

    private static Picture<GcuCommand> picture(List<List<Writing>> page) {
        SortedMap<Place, Picture.Cell<GcuCommand>> cells = new TreeMap<>();
        for (int line = 0; line < page.size(); line++) {
            cells.put(new Place(0, line), new Picture.Cell<>(Rows.of(page.get(line)), 0, false, null));
        }
        return new Picture<>(cells, Map.of());
    }

    private static Confirmed after(SignModel model, Confirmed start, List<GcuCommand> telegrams) {
        Confirmed confirmed = start;
        for (GcuCommand telegram : telegrams) {
            confirmed = model.after(confirmed, telegram, true);
        }
        return confirmed;
    }

    /** {@code sent} is what the sign has really carried out, and {@code known} what the driver makes of that. */
    private static List<GcuCommand> check(List<GcuCommand> sent, Confirmed known, List<List<Writing>> to) {
        SignModel model = model(to.size());
        Picture<GcuCommand> picture = picture(to);
        List<GcuCommand> plan = model.plan(known, picture, false);
        List<GcuCommand> rewrite = rewrite(to);
        boolean right = new Glass(to.size())
                .take(sent)
                .take(plan)
                .lines()
                .equals(new Glass(to.size()).take(rewrite).lines());
        if (!right || Glass.bytes(plan) > Glass.bytes(rewrite) || !model.confirms(after(model, known, plan), picture)) {
            throw new AssertionError(
                    "after " + sent + "\nthe plan " + plan + "\nis wrong, dear or unfinished for " + to);
        }
        return plan;
    }

    private static List<List<List<Writing>>> allPages(int height, int kinds) {
        List<List<List<Writing>>> pages = List.of(List.of());
        for (int line = 0; line < height; line++) {
            pages = pages.stream()
                    .flatMap(top -> ROWS.subList(0, kinds).stream()
                            .map(row ->
                                    Stream.concat(top.stream(), Stream.of(row)).toList()))
                    .toList();
        }
        return pages;
    }

    @ParameterizedTest
    @CsvSource({"1,7", "2,7", "3,5", "4,3", "6,2"})
    void everyPairOfSmallPages(int height, int kinds) {
        List<List<List<Writing>>> pages = allPages(height, kinds);
        int moves = 0;
        for (List<List<Writing>> from : pages) {
            List<GcuCommand> sent = rewrite(from);
            Confirmed known = after(model(height), Confirmed.UNKNOWN, sent);
            for (List<List<Writing>> to : pages) {
                List<GcuCommand> plan = check(sent, known, to);
                assertThat(plan.isEmpty()).isEqualTo(from.equals(to));
                moves += plan.stream().anyMatch(telegram -> !telegram.repeatable()) ? 1 : 0;
            }
        }
        assertThat(moves > 0).isEqualTo(height > 1);
    }

    @Test
    void noOtherRemovalsAndThenInsertionsWouldBeCheaper() {
        List<List<List<Writing>>> pages = allPages(4, 3);
        List<GcuCommand> moves = new ArrayList<>();
        IntStream.range(0, 4).forEach(line -> moves.addAll(List.of(new InsertLine(0, line), new RemoveLine(0, line))));
        List<List<GcuCommand>> series = new ArrayList<>(List.of(List.of()));
        moves.forEach(first -> series.add(List.of(first)));
        moves.forEach(first -> moves.stream()
                .filter(second -> first instanceof RemoveLine || second instanceof InsertLine)
                .forEach(second -> series.add(List.of(first, second))));
        for (List<List<Writing>> from : pages) {
            List<Glass> moved = series.stream()
                    .map(each -> new Glass(4).take(rewrite(from)).take(each))
                    .toList();
            Confirmed known = after(model(4), Confirmed.UNKNOWN, rewrite(from));
            for (List<List<Writing>> to : pages) {
                Glass goal = new Glass(4).take(rewrite(to));
                int[] mending = IntStream.range(0, 4)
                        .map(line -> Glass.bytes(rewrite(to.get(line), line)))
                        .toArray();
                int[] costs = IntStream.range(0, series.size())
                        .map(i -> Glass.bytes(series.get(i))
                                + IntStream.range(0, 4)
                                        .filter(line -> !moved.get(i)
                                                .lines()
                                                .get(line)
                                                .equals(goal.lines().get(line)))
                                        .map(line -> mending[line])
                                        .sum())
                        .toArray();
                List<GcuCommand> plan = model(4).plan(known, picture(to), false);

                assertThat(Glass.bytes(plan))
                        .isLessThanOrEqualTo(IntStream.of(costs).min().orElseThrow());
                assertThat(Glass.bytes(plan) < costs[0] || plan.stream().allMatch(GcuCommand::repeatable))
                        .as("a move must gain something")
                        .isTrue();
            }
        }
    }

    @Test
    void largePagesOfAnyHeightAlsoAfterTelegramsThatMayHaveBeenLost() {
        Random random = new Random(12);
        for (int round = 0; round < 1000; round++) {
            int height = round % 500 == 0 ? 255 : 1 + random.nextInt(24);
            List<List<Writing>> pool = Stream.generate(() -> randomRow(random))
                    .limit(1 + random.nextInt(12))
                    .toList();
            SignModel model = model(height);
            List<GcuCommand> sent = rewrite(randomPage(random, pool, height));
            Confirmed known = random.nextInt(8) == 0 ? Confirmed.UNKNOWN : after(model, Confirmed.UNKNOWN, sent);
            for (int doubtful = random.nextInt(4); doubtful > 0; doubtful--) {
                int line = random.nextInt(height);
                List<GcuCommand> choice = new ArrayList<>(rewrite(randomRow(random), line));
                choice.addAll(List.of(new InsertLine(0, line), new RemoveLine(0, line)));
                GcuCommand telegram = choice.get(random.nextInt(choice.size()));
                known = model.perhapsAfter(known, telegram, false);
                if (random.nextBoolean()) {
                    sent.add(telegram);
                }
            }
            check(sent, known, randomPage(random, pool, height));
        }
    }

    private static List<Writing> randomRow(Random random) {
        List<Writing> row = new ArrayList<>();
        boolean withText = random.nextInt(3) == 0;
        if (withText) {
            RichText text = RichText.of("t".repeat(1 + random.nextInt(30)));
            row.add(
                    random.nextBoolean()
                            ? new Text(0, 0, 120, Align.LEFT, text)
                            : new Text(0, 0, 9, Align.RIGHT, text));
        }
        for (int from = 10 + 10 * random.nextInt(5); from < 100; from += 30 + 10 * random.nextInt(5)) {
            row.add(field(from, from + 10 * (1 + random.nextInt(2)), "f".repeat(1 + random.nextInt(3))));
        }
        return random.nextInt(5) == 0 ? List.of() : row;
    }

    private static List<List<Writing>> randomPage(Random random, List<List<Writing>> pool, int height) {
        List<List<Writing>> page = new ArrayList<>();
        for (int fields = 0;
                page.size() < height;
                fields += page.get(page.size() - 1).size()) {
            page.add(fields > 90 ? List.of() : pool.get(random.nextInt(pool.size())));
        }
        Collections.shuffle(page, random);
        return page;
    }

    @Test
    void aFullPageMakesRoomBeforeItTakesMore() {
        List<Writing> ten = IntStream.range(0, 10)
                .<Writing>mapToObj(i -> field(10 * i, 10 * i + 5, "x"))
                .toList();
        for (List<Writing> few :
                List.of(List.<Writing>of(), List.<Writing>of(field(0, 99, "wide")), ten.subList(0, 9))) {
            List<List<Writing>> from = new ArrayList<>(Collections.nCopies(9, ten));
            List<List<Writing>> to = new ArrayList<>(from);
            List<Writing> rest = ten.subList(0, 10 - few.size());
            from.addAll(List.of(few, rest, List.of()));
            to.addAll(List.of(ten, List.of(), List.of()));
            List<GcuCommand> sent = rewrite(from);

            checkInPlace(sent, after(model(12), Confirmed.UNKNOWN, sent), to);
            checkInPlace(rewrite(to), after(model(12), Confirmed.UNKNOWN, rewrite(to)), from);
            checkInPlace(sent, Confirmed.UNKNOWN, to);
        }
        List<List<Writing>> from = new ArrayList<>(Collections.nCopies(11, ten));
        List<List<Writing>> to = new ArrayList<>(from);
        from.set(0, List.of());
        to.set(0, ten.subList(0, 9));
        to.set(10, List.of(field(0, 99, "wide")));
        checkInPlace(rewrite(from), after(model(11), Confirmed.UNKNOWN, rewrite(from)), to);
    }

    private static void checkInPlace(List<GcuCommand> sent, Confirmed known, List<List<Writing>> to) {
        List<GcuCommand> plan = model(to.size()).plan(known, picture(to), true);

        assertThat(plan).allMatch(GcuCommand::repeatable);
        assertThat(new Glass(to.size()).take(sent).take(plan).lines())
                .isEqualTo(new Glass(to.size()).take(rewrite(to)).lines());
    }

    @Test
    void aChangedOrEmptiedCellIsOneTelegram() {
        List<GcuCommand> sent = rewrite(List.of(ROWS.get(3)));
        Confirmed known = after(model(1), Confirmed.UNKNOWN, sent);

        assertThat(check(sent, known, List.of(ROWS.get(4)))).containsExactly(field(28, 150, ""));
        assertThat(check(sent, known, List.of(List.of(field(0, 23, "S2"), field(28, 150, "Harbour")))))
                .containsExactly(field(0, 23, "S2"));
    }

    @Test
    void rowsThatARestartHasBlankedAreNotClearedAgain() {
        SignModel model = model(3);
        List<List<Writing>> page = List.of(ROWS.get(3), ROWS.get(0), ROWS.get(1));
        Confirmed written = after(model, Confirmed.UNKNOWN, rewrite(page));

        for (Confirmed before :
                List.of(written, written.drained(), written.drained().doubted())) {
            assertThat(check(List.of(), before.restarted(false), page))
                    .hasSize(3)
                    .allMatch(Writing.class::isInstance);
        }
    }

    @Test
    void whatWasSentBetweenARestartAndItsReportIsNotTakenForBlank() {
        SignModel model = model(2);
        List<GcuCommand> late = List.of(new Text(0, 1, "late"));
        Confirmed known = after(model, Confirmed.UNKNOWN.drained(), late).restarted(false);

        assertThat(check(late, known, List.of(ROWS.get(0), ROWS.get(0)))).containsExactly(new ClearLine(0, 1));
        assertThat(check(List.of(), known, List.of(ROWS.get(0), List.of(text(0, "late")))))
                .isEqualTo(late);
    }

    @Test
    void aRowThatGoesAwayIsClearedAheadOfTheNewText() {
        List<GcuCommand> sent = rewrite(List.of(ROWS.get(3), ROWS.get(4)));

        List<GcuCommand> plan = check(sent, after(model(2), Confirmed.UNKNOWN, sent), List.of(ROWS.get(1), List.of()));

        assertThat(plan).containsExactly(new ClearLine(0, 1), text(0, "A"));
    }
}
