package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.gcu.protocol.DefectiveLines;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InputsChanged;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.ReadDefectiveLines;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.protocol.SyncBlink;
import io.github.camelserial.gcu.protocol.Writing;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code faults} of {@code readState} and {@code shown}: when each begins and ends, and what asking costs. */
class SignFaultsTest extends SignsTestSupport {
    private static final String WIDE = "A text that is wider than the sign's 32 characters";
    private static final String OLD = "gcu:bus1?address=7" + QUICK;
    private static final GcuCommand QUESTION = new ReadDefectiveLines();

    private final OldLink oldLink = new OldLink();
    private final SimulatedSign old = new SimulatedSign(7, 8, 192, oldLink);

    /** Counts polls, and meets the question for defective lines with the given bytes alone. */
    private static final class OldLink implements SignLink {
        final AtomicInteger polls = new AtomicInteger();
        final AtomicInteger questions = new AtomicInteger();
        volatile Bytes reaction = Bytes.EMPTY;
        private final SignLink link = new Mis1SignLink();
        private final FrameBuffer frames = new FrameBuffer();

        @Override
        public void onBytes(Bytes bytes, Unit sign) {
            frames.add(bytes);
            for (Mis1Frame frame = frames.next(Mis1.FRAMING); frame != null; frame = frames.next(Mis1.FRAMING)) {
                if (frame.equals(new Mis1Frame.Poll(7))) {
                    polls.incrementAndGet();
                }
                if (!frame.equals(new Mis1Frame.Telegram(7, QUESTION.payload()))) {
                    link.onBytes(frame.bytes(), sign);
                } else {
                    questions.incrementAndGet();
                    if (!reaction.isEmpty()) {
                        sign.send(reaction);
                    }
                }
            }
        }
    }

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(one, two, oneWay, old);
    }

    @Test
    void aLineIsDefectiveUntilItRecovers() throws Exception {
        MockEndpoint shown = consume(ONE + "&events=shown");
        send(ONE, "a");
        one.setLineBroken(2, true);
        one.setLineBroken(4, true);
        awaitFaults(ONE, "defectiveLine 2", "defectiveLine 4");

        one.setLineBroken(2, false);
        List<DeviceFault> left = List.of(new DeviceFault("defectiveLine", null, 4, "line 4 is defective"));
        await().untilAsserted(() -> assertThat(bodies(shown)).endsWith(new Shown(true, "a", 0, true, left)));

        one.setLineBroken(4, false);
        awaitFaults(ONE);
        assertThat(template.requestBody(ONE + "&json=true&operation=readState", null, String.class))
                .doesNotContain("faults");
    }

    @Test
    void theSignIsAskedAtFirstContactAndConsumersHearNothingOfIt() throws Exception {
        setBrokenWithoutReport(one, 1, true);
        MockEndpoint events = consume(ONE);

        awaitFaults(ONE, "defectiveLine 1");

        one.report(new InputsChanged(0, 0, 1));
        await().until(() -> bodies(events).contains(new InputsChanged(0, 0, 1)));
        assertThat(bodies(events)).noneMatch(DefectiveLines.class::isInstance);
        assertThat(template.requestBody(ONE, QUESTION)).isEqualTo(new DefectiveLines(List.of(1)));
    }

    @Test
    void theSignIsAskedAfterARestartOnceItIsRefilled() {
        setBrokenWithoutReport(one, 7, true);
        send(ONE, "a\nb\nc");
        awaitFaults(ONE, "defectiveLine 7");
        List<GcuCommand> seen = watchAll(one);

        setBrokenWithoutReport(one, 7, false);

        awaitFaults(ONE);
        assertThat(seen).endsWith(ShowPages.only(0), QUESTION).containsOnlyOnce(QUESTION);
    }

    @Test
    void theQuestionWaitsForTheRefillOfOtherSigns() {
        send(ONE, "a");
        send(TWO, "1\n2\n3\n4\n5\n6\n7\n8");
        Stream.of(1, 2, 3).forEach(page -> send(TWO + "&show=false&page=" + page, "1\n2\n3\n4\n5\n6\n7\n8"));
        wire().unplug();
        awaitPort(false);
        List<GcuCommand> seen = watchAll(one);
        two.observe(seen::add);

        wire().plugIn();

        await().until(() -> Collections.frequency(seen, QUESTION) == 2);
        assertThat(seen).endsWith(QUESTION, QUESTION);
    }

    @Test
    void theSignIsAskedWhenItReturnsFromSilence() throws Exception {
        send(ONE, "a");
        one.powerOff();
        await().until(() -> !state(ONE).online());
        one.setLineBroken(3, true);

        one.powerOn();

        awaitFaults(ONE, "defectiveLine 3");
    }

    @Test
    void theVoltageIsMissingUntilALineRecoversOrTheSignRestarts() {
        send(ONE, "a");
        one.report(new SignError(SignError.NO_LCD_VOLTAGE, 0));
        one.setLineBroken(0, true);
        awaitFaults(ONE, "noLcdVoltage", "defectiveLine 0");
        one.setLineBroken(0, false);
        awaitFaults(ONE);

        one.report(new SignError(SignError.NO_LCD_VOLTAGE, 0));
        awaitFaults(ONE, "noLcdVoltage");
        one.powerCycle();
        awaitFaults(ONE);
    }

    @Test
    void aCutTextIsAFaultWhileItIsInView() {
        send(ONE, "a\n" + WIDE);
        awaitFaults(ONE, "textCut 0 1");

        send(ONE + "&page=1", "elsewhere");
        assertThat(faults(ONE)).isEmpty();
        send(ONE, ShowPages.only(0));
        assertThat(faults(ONE)).containsExactly("textCut 0 1");

        send(ONE + "&layer=5", "cover");
        assertThat(faults(ONE)).isEmpty();
        send(ONE + "&layer=5", "");
        awaitFaults(ONE, "textCut 0 1");

        send(ONE + "&line=1", "short");
        assertThat(faults(ONE)).isEmpty();
    }

    @Test
    void aCutCellMovesWithItsRow() {
        String board = ONE + "&columns=0-23,28-150";
        send(board, "S1\tZoo\nS2\tMill\nS3\t" + WIDE + "\nS4\tPark");
        awaitFaults(ONE, "textCut 0 2");
        List<GcuCommand> seen = watch(one);

        send(board, "S2\tMill\nS3\t" + WIDE + "\nS4\tPark");
        assertThat(seen).contains(new RemoveLine(0, 0)).noneMatch(Writing.class::isInstance);
        assertThat(faults(ONE)).containsExactly("textCut 0 1");

        send(board, "S2\tMill\nS9\t" + WIDE + "\nS4\tPark");
        assertThat(faults(ONE)).containsExactly("textCut 0 1");
        send(ONE, new RemoveLine(0, 1));
        assertThat(faults(ONE)).isEmpty();
    }

    @Test
    void aLateReportIsAboutTheTextThatWasOnTheLineThen() {
        String seldom = "gcu:bus1?address=1&pollInterval=1h";
        send(seldom, "first");
        send(seldom + "&line=0", WIDE);
        send(seldom, new InsertLine(0, 0));
        send(seldom + "&line=0", "This one fits, if only just");
        send(seldom + "&line=3", WIDE + " too");
        send(seldom + "&line=3", "So does this, in its place");

        template.requestBody(seldom, new ReadConfiguration());

        assertThat(faults(seldom)).containsExactly("textCut 0 1");
    }

    @Test
    void aBroadcastTextCanBeCut() {
        send(ONE, "a");
        send(ALL + "&line=2", WIDE);

        awaitFaults(ONE, "textCut 0 2");
    }

    @Test
    void forgettingASignDropsItsFaults() {
        send(ONE, "a");
        one.report(new SignError(SignError.NO_LCD_VOLTAGE, 0));
        awaitFaults(ONE, "noLcdVoltage");

        send(ONE + "&operation=forget", null);

        assertThat(faults(ONE)).isEmpty();
    }

    /** It refuses the question, accepts it and gives no answer, or stays silent. */
    @ParameterizedTest
    @ValueSource(strings = {"15", "06", ""})
    void aSignThatDoesNotKnowTheQuestionIsLeftInPeace(String reaction) throws Exception {
        oldLink.reaction = reaction.isEmpty() ? Bytes.EMPTY : Bytes.of(Integer.parseInt(reaction, 16));
        try (CapturedLog log = new CapturedLog()) {
            MockEndpoint events = consume(OLD);
            send(OLD, "a");
            awaitPolls(15);
            int asked = oldLink.questions.get();
            assertThat(asked).isBetween(1, 2);

            old.setLineBroken(1, true);
            awaitFaults(OLD, "defectiveLine 1");
            setBrokenWithoutReport(old, 1, false);
            awaitFaults(OLD);
            awaitPolls(15);

            assertThat(oldLink.questions).hasValue(asked + 1);
            assertThat(bodies(events)).noneMatch(Presence.Offline.class::isInstance);
            assertThat(log.warnings()).isEmpty();
        }
    }

    @Test
    void signsThatAreNotPolledOrOnlyGetCommandsAreNotAsked() {
        List<GcuCommand> seen = watchAll(one);
        oneWay.observe(seen::add);
        send("gcu:bus1?address=1&pollInterval=0&hostTimeout=1h", "a");
        send(ONE_WAY, "a");
        two.observe(seen::add);
        send(TWO, new SyncBlink());

        send(OLD, "a");
        awaitPolls(15);

        assertThat(oldLink.questions).hasPositiveValue();
        assertThat(seen).doesNotContain(QUESTION);
    }

    /** A sign without power reports nothing, and takes its lines as it finds them when it starts. */
    private static void setBrokenWithoutReport(SimulatedSign sign, int line, boolean broken) {
        synchronized (sign) {
            sign.powerOff();
            sign.setLineBroken(line, broken);
            sign.powerOn();
        }
    }

    private static List<GcuCommand> watchAll(SimulatedSign sign) {
        List<GcuCommand> seen = new CopyOnWriteArrayList<>();
        sign.observe(seen::add);
        return seen;
    }

    private void awaitPolls(int more) {
        int target = oldLink.polls.get() + more;
        await().until(() -> oldLink.polls.get() >= target);
    }

    private void awaitFaults(String uri, String... expected) {
        await().pollInterval(Duration.ofMillis(5))
                .untilAsserted(() -> assertThat(faults(uri)).containsExactly(expected));
    }

    /** Each as its kind, page and line. */
    private List<String> faults(String uri) {
        return state(uri).faults().stream()
                .map(fault -> (fault.kind() + " " + fault.page() + " " + fault.line()).replace(" null", ""))
                .toList();
    }
}
