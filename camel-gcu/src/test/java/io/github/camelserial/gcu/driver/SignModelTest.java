package io.github.camelserial.gcu.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.Overflow;
import io.github.camelserial.common.layout.Style;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Rolling;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.SyncBlink;
import io.github.camelserial.gcu.protocol.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What statements and commands make of what is wanted, and what telegrams make of what is known. */
class SignModelTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final Configure MINUTE = new Configure(Duration.ofMinutes(1));
    private static final ShowPages ROTATION =
            new ShowPages(List.of(new ShowPages.Step(0, 5), new ShowPages.Step(1, 5), new ShowPages.Step(0, 5)));

    private SignModel model = modelOf(Settings.NONE, 3, true, false);
    private Wanted<GcuCommand> wanted = Wanted.nothing();
    private Confirmed known = model.unknown();

    private static Update<GcuCommand> update(int layer, int page, Integer line, String text, boolean show) {
        Style style = new Style(Overflow.REPORT, null, Column.Align.LEFT, List.of(), false, List.of(), Unmappable.FAIL);
        Typesetter typesetter = new Typesetter(style, 192, CharacterTable.of(Settings.NONE));
        return new Update<>(
                layer,
                typesetter.set(RichText.of(text), new Typesetter.Area(page, line, 1), Set.of(), null),
                null,
                Deadline.NEVER,
                null,
                show,
                false,
                null);
    }

    private static SignModel modelOf(Settings settings, int lines, boolean confirms, boolean broadcast) {
        return SignModel.of(settings, lines, confirms, broadcast, Metrics.of(settings));
    }

    private static Update<GcuCommand> page(String text) {
        return update(0, 0, null, text, true);
    }

    private static Field field(int line, int from, String text) {
        return new Field(0, line, from, from + 9, Align.LEFT, RichText.of(text));
    }

    private void state(Update<GcuCommand> update) {
        wanted = model.state(wanted, update, NOW);
    }

    /** The sign acknowledges them. */
    private void command(GcuCommand... commands) {
        for (GcuCommand command : commands) {
            wanted = model.command(wanted, command, false, NOW);
            known = model.after(known, command, true);
        }
    }

    private List<GcuCommand> plan() {
        return model.plan(known, model.picture(wanted), false);
    }

    private void deliver(boolean acknowledged) {
        plan().forEach(telegram -> known = model.after(known, telegram, acknowledged));
    }

    private String text() {
        return model.text(model.inView(model.picture(wanted)));
    }

    private GcuCommand setUp(String name) {
        return model.picture(wanted).setUp().get(name);
    }

    @Test
    void commandsEditWhatIsWantedAsTheyEditTheSign() {
        state(page("a\nb\nc"));
        deliver(true);
        Map<GcuCommand, String> steps = new LinkedHashMap<>();
        steps.put(new CopyPage(0, 1), "a\nb\nc");
        steps.put(new InsertLine(0, 1), "a\n\nb");
        steps.put(new InsertLine(0, 3), "a\n\nb");
        steps.put(new RemoveLine(0, 3), "a\n\nb");
        steps.put(new Text(0, 3, "beyond"), "a\n\nb");
        steps.put(new RemoveLine(0, 0), "\nb");
        steps.put(new Text(0, 2, 20, Align.LEFT, RichText.of("text")), "\nb\ntext");
        steps.put(field(2, 10, "left"), "\nb\nleft\ttext");
        steps.put(field(2, 1, "one"), "\nb\none\ttext");
        steps.put(field(2, 11, ""), "\nb\none");
        steps.put(new ClearLine(0, 1), "\n\none");
        steps.put(ROTATION, "\n\none\fa\nb\nc");
        steps.put(new KeepAlive(), "\n\none\fa\nb\nc");

        steps.forEach((command, text) -> {
            command(command);
            assertThat(text()).as("after %s", command).isEqualTo(text);
            assertThat(plan()).as("after %s", command).isEmpty();
        });
        assertThat(wanted.reach()).isEqualTo(3);
    }

    @Test
    void aFieldAloneLeavesTheRestOfItsLineAndPageAlone() {
        command(field(1, 0, "f"), new InsertLine(0, 0), new RemoveLine(4, 0));
        known = model.doubt(known);

        assertThat(plan()).containsExactly(new ClearLine(0, 0), field(2, 0, "f"));
        deliver(true);
        assertThat(plan()).isEmpty();
        state(update(0, 0, 2, "", false));
        assertThat(plan()).containsExactly(new ClearLine(0, 2));
    }

    @Test
    void aFieldRunsOutWithItsRowAndATextDoesNot() {
        Update<GcuCommand> timeless = page("a\nb");
        state(new Update<>(0, timeless.text(), null, Deadline.at(NOW.plusSeconds(1)), null, true, false, null));
        command(field(0, 0, "field"), new Text(0, 1, "text"));

        wanted = wanted.at(Moment.of(NOW.plusSeconds(1)));

        assertThat(text()).isEqualTo("\ntext");
    }

    @Test
    void resetClearsAllAndConfigureThePagesAndTheirSequence() {
        state(page("a"));
        command(new Rolling(true), MINUTE);

        assertThat(model.picture(wanted).setUp().values()).containsExactly(MINUTE, new Rolling(true));
        assertThat(plan()).isEmpty();
        state(page("a"));
        deliver(true);
        command(new Reset());
        assertThat(model.picture(wanted).setUp()).isEmpty();
        assertThat(plan()).isEmpty();

        known = model.after(known, new Reset(), false);
        assertThat(plan()).containsExactly(new ClearLine(0, 0), new ClearLine(0, 1), new ClearLine(0, 2));
    }

    @Test
    void onlyASignThatHasAGroupChangesIt() {
        command(new SetGroup(5));
        assertThat(wanted.group()).isNull();

        wanted = wanted.withGroup(4);
        command(new SetGroup(5));
        assertThat(wanted.group()).isEqualTo(5);
    }

    @Test
    void theHostTimeoutGoesFirstAndThePagesArePlannedOnTheBlankThatItLeaves() {
        state(page("a"));
        deliver(true);
        Settings options = Settings.NONE.with(GcuSettings.HOST_TIMEOUT, MINUTE.hostTimeout());
        model = modelOf(options, 3, true, false);

        assertThat(plan()).containsExactly(MINUTE, new Text(0, 0, "a"), ShowPages.only(0));
        command(new Configure(Duration.ZERO));
        assertThat(setUp("configure")).isEqualTo(MINUTE);
        command(new Configure(Duration.ofSeconds(5)));
        assertThat(setUp("configure")).isEqualTo(new Configure(Duration.ofSeconds(5)));

        model = modelOf(options.with(GcuSettings.GROUP, 32), 0, false, true);
        wanted = Wanted.nothing();
        assertThat(setUp("configure")).as("for another group").isNull();
        wanted = wanted.withGroup(32);
        assertThat(setUp("configure")).isEqualTo(MINUTE);
    }

    @Test
    void aReportOfOurOwnSetUpKeepsTheHostTimeoutAndARealOneDoesNot() {
        command(MINUTE, new Rolling(true), new Text(0, 0, "a"));
        Confirmed before = known.drained();

        known = before.restarted(true);
        assertThat(plan()).containsExactly(new Text(0, 0, "a"), new Rolling(true));
        known = before.onlyConfigured();
        assertThat(plan()).containsExactly(new Text(0, 0, "a"), new Rolling(true));
        known = before.restarted(false);
        assertThat(plan()).startsWith(MINUTE);
    }

    @Test
    void aSetUpThatMayHaveChangedIsSentAgain() {
        command(new Rolling(true), new SetOutputs(1));

        known = model.perhapsAfter(model.perhapsAfter(known, new Rolling(true), true), new SetOutputs(2), true);

        assertThat(plan()).containsExactly(new SetOutputs(1));
    }

    @Test
    void doubtAboutOneLineStaysBounded() {
        command(new ClearLine(0, 0));
        for (int i = 0; i < 8; i++) {
            known = model.perhapsAfter(known, field(0, 0, "n" + i), false);
        }
        command(field(0, 0, "last"));
        assertThat(plan()).isEmpty();

        for (int i = 0; i < 9; i++) {
            known = model.perhapsAfter(known, field(0, 20, "n" + i), false);
        }
        assertThat(plan()).containsExactly(new ClearLine(0, 0), field(0, 0, "last"));
    }

    @Test
    void coversDecideTheViewFromTheLowestLayerUp() {
        command(ROTATION);
        state(update(0, 1, null, "in the rotation", true));
        state(update(0, 5, null, "unseen", false));
        state(update(2, 1, 0, "line", true));
        state(update(9, 1, null, "unseen", false));
        assertThat(setUp("showPages")).isEqualTo(ROTATION);
        state(update(9, 1, 0, "line in it", true));
        assertThat(setUp("showPages")).isEqualTo(ROTATION);
        state(update(9, 1, null, "", true));

        state(update(3, 4, null, "later", true));
        state(update(3, 1, null, "latest", true));
        assertThat(setUp("showPages")).isEqualTo(ShowPages.only(1));
        state(update(3, 4, null, "later", true));
        assertThat(text()).isEqualTo("later");

        Picture<GcuCommand> picture = model.picture(wanted);
        assertThat(model.inView(picture).topLayer()).isEqualTo(3);
        assertThat(model.hides(picture, page("a"))).isTrue();
        assertThat(List.of(update(0, 4, 0, "a", true), update(0, 0, 0, "a", false), update(1, 0, 0, "", true)))
                .noneMatch(update -> model.hides(picture, update));
        assertThat(wanted.setUp("showPages")).isEqualTo(ROTATION);
    }

    @Test
    void aStatementWaitsForItsPageItsViewAndTheHostTimeout() {
        Update<GcuCommand> unseen = update(0, 2, 0, "a", false);

        assertThat(SetUps.ALL.stream().filter(name -> model.needs(page("a"), name)))
                .containsExactly("configure", "showPages");
        assertThat(model.needs(unseen, "showPages")).isFalse();
        assertThat(model.needs(update(1, 2, 0, "", false), "showPages")).isTrue();
        assertThat(model.goesWith(unseen, new Place(2, 1))).isTrue();
        assertThat(model.goesWith(unseen, new Place(1, 0))).isFalse();
    }

    @Test
    void onlyASignThatConfirmsAndWhoseHeightIsKnownMovesLines() {
        for (SignModel each : List.of(
                modelOf(Settings.NONE, 8, true, false),
                modelOf(Settings.NONE, 0, true, false),
                modelOf(Settings.NONE, 8, false, false))) {
            model = each;
            state(page("first\nsecond\nthird"));
            deliver(true);
            state(page("second\nthird"));

            assertThat(plan().contains(new RemoveLine(0, 0)))
                    .isEqualTo(each.confirming() && each.height().isKnown());
            assertThat(model.excuses(new ClearLine(0, 7)))
                    .isEqualTo(!each.height().isKnown());
            assertThat(model.excuses(new Text(0, 7, "a"))).isFalse();
        }
    }

    @Test
    void aMoveOnASignOfUnknownHeightIsTrustedOnlyWhereNothingIsConfirmedAnyway() {
        for (boolean confirming : List.of(true, false)) {
            model = modelOf(Settings.NONE, 0, confirming, false);
            state(page("a"));
            deliver(true);
            command(new InsertLine(0, 0));

            assertThat(plan()).hasSize(confirming ? 8 : 0);
        }
    }

    @Test
    void whatWasOnlySentIsNeitherConfirmedNorReliedOn() {
        state(page("a\nb"));
        deliver(true);
        assertThat(model.beforeStating(known, page("a\nb"))).isEqualTo(known);
        known = model.after(known, new SyncBlink(), false);
        Confirmed sent = known;
        assertThat(plan()).isEmpty();
        assertThat(model.confirms(known, model.picture(wanted))).isFalse();
        assertThat(model.confirms(model.unknown(), model.picture(wanted))).isFalse();

        known = model.beforeStating(sent, update(0, 0, 1, "b", false));
        assertThat(plan()).containsExactly(new Text(0, 1, "b"));
        known = model.beforeStating(sent, page("a\nb"));
        assertThat(plan()).hasSize(4).endsWith(ShowPages.only(0));
        command(ROTATION);
        known = model.beforeStating(known, page("a\nb"));
        assertThat(plan()).hasSize(3);
    }

    @Test
    void aTextMustFitTheHeight() {
        model.check(page("a\nb\nc"));
        model.check(update(1, 0, 9, "", true));
        modelOf(Settings.NONE, 0, true, false).check(update(0, 0, 200, "a", true));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.check(page("a\nb\nc\nd")))
                .withMessage("the text reaches line 3, counted from 0, but the sign reports 3 lines");
        model = modelOf(Settings.NONE.with(GcuSettings.LINES, 1), 3, true, false);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.check(new Update<>(
                        0, page("a").text(), page("a\nb").text(), Deadline.at(NOW), null, true, false, null)))
                .withMessage("fallbackText reaches line 1, counted from 0, but the sign has lines=1");
    }

    @Test
    void aTextMustFitThePagesFieldsWhetherItShowsOrNot() {
        IntStream.range(0, 100).forEach(i -> command(field(0, 10 * i, "x")));
        Update<GcuCommand> more = update(0, 0, 1, "a", true);
        for (Update<GcuCommand> fits : List.of(update(0, 1, 1, "a", true), update(0, 0, 0, "a", true))) {
            model.check(fits, wanted.with(fits));
        }
        model.check(update(0, 0, 2, "", true), wanted.with(more));

        Update<GcuCommand> cover = update(1, 0, 1, "a", true);
        assertThatIllegalArgumentException().isThrownBy(() -> model.check(cover, wanted.with(cover)));
        state(update(5, 0, null, "cover", true));
        assertThatIllegalArgumentException().isThrownBy(() -> model.check(more, wanted.with(more)));
    }

    @Test
    void removingALineMovesOnlyItsOwnPage() {
        state(page("a\nb"));
        state(update(0, 1, null, "c\nd", false));
        model.plan(known, model.picture(wanted), false).forEach(telegram -> known = model.after(known, telegram, true));

        command(new RemoveLine(1, 0));

        assertThat(known.memory().pages().get(1).row(0))
                .isNotEqualTo(known.memory().pages().get(0).row(1));
        assertThat(model.text(model.inView(model.picture(wanted)))).isEqualTo("a\nb");
        assertThat(model.plan(known, model.picture(wanted), false)).isEmpty();
        assertThat(Moves.pageOf(new RemoveLine(1, 0))).isEqualTo(1);
        assertThat(Moves.pageOf(new InsertLine(2, 0))).isEqualTo(2);
    }

    @Test
    void aPageOutsideTheSequenceIsNotInView() {
        state(page("a"));
        state(update(0, 1, null, "hidden", false));

        assertThat(model.inView(model.picture(wanted)).cells().keySet()).allMatch(place -> place.area() == 0);
    }

    @Test
    void fieldsMakeTheSameRowInWhicheverOrderTheyCome() {
        command(field(0, 20, "b"), field(0, 0, "a"), field(1, 0, "a"), field(1, 20, "b"));

        assertThat(wanted.visible(new Place(0, 0)).content())
                .isEqualTo(wanted.visible(new Place(0, 1)).content());

        assertThat(known.memory().pages().get(0).row(0))
                .isEqualTo(known.memory().pages().get(0).row(1));
    }

    @Test
    void aTelegramCostsWhatItsPayloadIsLong() {
        Text text = new Text(0, 0, "abc");

        assertThat(RowPlan.length(text)).isEqualTo(text.payload().length());
        assertThat(RowPlan.length(field(0, 0, "abc")))
                .isEqualTo(field(0, 0, "abc").payload().length());
    }
}
