package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.testkit.BlankDevice;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinDissector;
import io.github.camelserial.gcu.protocol.DinFrame;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.sim.SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

/** The host's side against a script of literal bytes, so that the simulator's reading of the links plays no part. */
class DinLinksTest extends DeviceTestSupport {
    private static final String C = "gcu:bus1?link=din-c&timeout=30ms&guardTime=0&pollInterval=0";
    private static final String D = "gcu:bus1?link=din-d&address=3&timeout=30ms&guardTime=0&pollInterval=0";

    /** {@code 7F00}, and {@code 2200000001}, which removes a line. */
    private static final String KEEP_ALIVE = "02 37 46 30 30 03 72";

    private static final String REMOVE = "02 32 32 30 30 30 30 30 30 30 31 03 02";

    /** {@code 82000800}: no LCD voltage. */
    private static final String ERROR = "02 38 32 30 30 30 38 30 30 03 01";

    private final Script script = new Script();

    /** Answers each write of the host with the next entry. */
    private static final class Script extends BlankDevice {
        private final Queue<String> answers = new ConcurrentLinkedQueue<>();

        Script() {
            super("gcu 3");
        }

        void answer(String... hex) {
            answers.addAll(List.of(hex));
        }

        void say(String hex) {
            send(Bytes.hex(hex));
        }

        @Override
        protected void onBytes(Bytes bytes) {
            say(Objects.requireNonNullElse(answers.poll(), ""));
        }
    }

    @Override
    protected List<Script> devices() {
        return List.of(script);
    }

    @Test
    void aSendsBareCharacters() {
        assertThat(send("gcu:bus1?link=din-a&address=3", new SetOutputs(0xAB))).isEqualTo("SENT");
        assertThat(written()).containsExactly("02 34 31 30 30 30 30 30 30 41 42 03");
    }

    @Test
    void dCallsSendsAndEnds() {
        script.answer("44 10 30 43 10 30", "10 31");

        assertThat(send(D, new KeepAlive())).isEqualTo("ACKNOWLEDGED");
        assertThat(written()).containsExactly("43 05", KEEP_ALIVE, "04");
    }

    @Test
    void aLongTelegramTakesSeveralBlocks() {
        script.answer("43 10 30", "10 31", "10 31");
        send(D, new Text(0, 0, "U".repeat(59)));

        assertThat(written())
                .containsExactly(
                        "43 05", "02 31 31" + " 30".repeat(10) + " 35".repeat(116) + " 17 17", "02 35 35 03 03", "04");
    }

    @Test
    void aBlockIsSentAtMostThreeTimes() {
        script.answer("43 10 30", "15", "15", "15");

        assertThat(failure(D + "&retries=0", new KeepAlive())).isInstanceOf(DeviceRefusedException.class);
        assertThat(written()).containsExactly("43 05", KEEP_ALIVE, KEEP_ALIVE, KEEP_ALIVE, "04");
    }

    @Test
    void aLostAnswerIsAskedForAndALostBlockSentAgain() {
        script.answer("43 10 30", "", "43 10 30", "", "10 31");

        assertThat(send(D, new RemoveLine(0, 1))).isEqualTo("ACKNOWLEDGED");
        assertThat(written()).containsExactly("43 05", REMOVE, "05", REMOVE, "05", "04");
    }

    @Test
    void anUnsafeCommandIsRepeatedAfterALostCallOrBusyButNotAfterItsBlock() {
        script.answer("", "", "43 15", "", "43 10 30");

        assertThat(failure(D + "&retries=5", new RemoveLine(0, 1))).isInstanceOf(OutcomeUnknownException.class);
        assertThat(written()).containsExactly("43 05", "04", "43 05", "04", "43 05", REMOVE, "05", "05", "04");
    }

    @Test
    void aLostAnswerToALaterBlockStartsTheTelegramAgain() {
        script.answer("43 10 30", "10 31", "", "", "43 10 30", "10 31", "10 31");
        send(D, new Text(0, 0, "U".repeat(59)));

        assertThat(written())
                .map(frame -> frame.substring(0, 2))
                .containsExactly("43", "02", "02", "04", "43", "02", "02", "04");
    }

    @Test
    void dPollsRefusesADamagedBlockAndRepeatsItsAnswer() throws Exception {
        script.answer("63 10 30 " + ERROR.replace("38 32", "38 33"), ERROR, "05", "04", "63 15");
        MockEndpoint events = consume(D.replace("pollInterval=0", "pollInterval=1h") + "&events=error");

        // The last two are the call for the question about defective lines, which the script leaves unanswered.
        await().untilAsserted(() ->
                assertThat(written()).containsExactly("63 05", "15", "10 31", "10 31", "63 05", "04", "43 05", "04"));
        await().untilAsserted(() -> assertThat(bodies(events)).containsExactly(new SignError(8, 0)));
    }

    @Test
    void dBroadcastsWithoutAnswers() {
        SimulatedSign sign = wire().add(new SimulatedSign(5, 1, 60, SignLink.din(Din.D)));
        List<GcuCommand> carriedOut = new CopyOnWriteArrayList<>();
        sign.observe(carriedOut::add);

        assertThat(send("gcu:bus1?link=din-d&address=all", new KeepAlive())).isEqualTo("SENT");
        assertThat(written()).containsExactly("40 05", KEEP_ALIVE, "04");
        assertThat(carriedOut).containsExactly(new KeepAlive());
    }

    @Test
    void whenBothCallOnCTheSignSpeaksFirst() throws Exception {
        MockEndpoint events = consume(C + "&address=3&events=error");
        script.answer("05", ERROR, "04", "10 30", "10 31");

        assertThat(send(C + "&address=3", new KeepAlive())).isEqualTo("ACKNOWLEDGED");
        assertThat(written()).containsExactly("05", "10 30", "10 31", "05", KEEP_ALIVE, "04");
        await().untilAsserted(() -> assertThat(bodies(events)).containsExactly(new SignError(8, 0)));
    }

    @Test
    void aSignThatAlsoGivesWayLetsTheHostSpeak() {
        script.answer("05", "10 30", "", "10 30", "10 31");

        assertThat(send(C + "&address=3", new KeepAlive())).isEqualTo("ACKNOWLEDGED");
        assertThat(written()).containsOnlyOnce(KEEP_ALIVE);
    }

    @Test
    void theSimulatedSignAsksAgainWhenItsAnswerIsLate() {
        SimulatedSign sign = new SimulatedSign(3, 1, 60, SignLink.din(Din.D));
        List<String> said = new CopyOnWriteArrayList<>();
        sign.connect(frame -> said.add(frame.toString()));
        sign.report(new SignError(8, 0));
        sign.receive(Bytes.hex("63 05"));

        await().pollInterval(Duration.ofMillis(5)).until(() -> said.size() > 2);
        assertThat(said).startsWith("63 10 30", ERROR, "05");
    }

    @Test
    void aPointToPointLinkHasOneSignAndNoBroadcast() {
        assertThat(send("gcu:bus1?link=din-a", new KeepAlive())).isEqualTo("SENT");

        assertThatThrownBy(() -> template.sendBody("gcu:bus1?link=din-a&address=2", "x"))
                .hasStackTraceContaining("connects one sign");
        assertThatThrownBy(() -> context.getEndpoint(C + "&address=all")).hasStackTraceContaining("no broadcast");
    }

    @Test
    void trafficIsNamed() {
        Dissector<DinFrame> dissector = new DinDissector(Din.D, false);
        Bytes stream = Bytes.hex("43 05 43 10 30 02 37 46 17 66 10 31 02 30 30 03 03 10 31 04 63 05 63 10 30 " + ERROR);
        for (int cut = 0; cut < stream.length(); cut++) {
            FrameBuffer buffer = new FrameBuffer();
            List<String> names = new ArrayList<>();
            for (Bytes piece : List.of(stream.slice(0, cut), stream.slice(cut))) {
                buffer.add(piece);
                Stream.generate(() -> buffer.next(Din.D))
                        .takeWhile(Objects::nonNull)
                        .forEach(frame ->
                                names.add(dissector.explain(frame, true).name()));
            }
            assertThat(names)
                    .containsExactly(
                            "call", "ready", "block", "ack", "keepAlive", "ack", "end", "poll", "ready", "error");
        }
    }
}
