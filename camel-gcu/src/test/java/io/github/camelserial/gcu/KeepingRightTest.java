package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Inputs with which a sign is easily left wrong. */
class KeepingRightTest extends SignsTestSupport {
    private static final String TEN_ROWS =
            IntStream.range(0, 10).mapToObj(row -> "row " + row).collect(Collectors.joining("\n"));

    /** A sign that refuses the telegrams that the test names. */
    private SimulatedSign choosy(Predicate<Bytes> refuses) {
        Mis1SignLink link = new Mis1SignLink();
        FrameBuffer frames = new FrameBuffer();
        return wire().add(new SimulatedSign(7, 4, 192, (bytes, unit) -> {
            frames.add(bytes);
            if (frames.next(Mis1.FRAMING) instanceof Mis1Frame.Telegram telegram
                    && telegram.address() == 7
                    && refuses.test(telegram.payload())) {
                unit.send(Bytes.of(0x15));
            } else {
                link.onBytes(bytes, unit);
            }
        }));
    }

    @Test
    void reorderedRowsComeToAnEnd() {
        String after = "C\nF\nA\nB\nG\nH\nE Central Station";
        send(ONE, "A\nB\nC\nD Central Station\nE Central Station\nF\nG");

        assertThat(send(ONE, after)).isEqualTo("ACKNOWLEDGED");
        assertThat(shown(one)).isEqualTo(after);
    }

    @Test
    void aTextAndAFieldOnOneLineAreRestoredWithoutClearingBlankRows() {
        send(ONE, "a\nb");
        send(ONE, new Text(0, 0, 60, Align.LEFT, RichText.of("Harbour")));
        send(ONE, new Field(0, 0, 0, 40, Align.LEFT, RichText.of("S1")));
        String before = shown(one);
        List<GcuCommand> seen = watch(one);

        one.powerCycle();

        awaitShown(one, before);
        assertThat(seen).noneMatch(ClearLine.class::isInstance);
    }

    @Test
    void tooManyRowsAreRefusedAndBlockNothing() {
        assertThat(failure(ONE, TEN_ROWS))
                .isInstanceOf(InvalidMessageException.class)
                .hasMessageContaining("8 lines");
        assertThat(state(ONE).text()).isEmpty();
        send(ONE, "first" + "\n".repeat(12));

        assertThat(failure(ONE + "&waitFor=accepted", TEN_ROWS)).hasMessageContaining("8 lines");
        assertThat(send(ONE + "&line=1", "second")).isEqualTo("ACKNOWLEDGED");
        assertThat(shown(one)).isEqualTo("first\nsecond");
    }

    @Test
    void linesThatTogetherOverfillAPageAreRefused() {
        String uri = ONE + "&columns="
                + IntStream.range(0, 20)
                        .mapToObj(i -> i * 9 + "-" + (i * 9 + 8))
                        .collect(Collectors.joining(","));
        IntStream.range(0, 5).forEach(line -> send(uri + "&line=" + line, "x\t".repeat(20)));

        assertThat(failure(uri + "&line=5", "x")).hasMessageContaining("fields on a page must be 0 to 100");
        assertThat(state(ONE).text().lines()).hasSize(5);
    }

    @Test
    void aRefusedTextLeavesTheOneBeforeItOnASignOfUnknownHeight() {
        SimulatedSign low = choosy(payload -> payload.equals(new ReadConfiguration().payload())
                || (payload.length() > 4 && payload.get(0) != 0x24 && payload.get(4) >= 4));
        String uri = "gcu:bus1?address=7&timeout=15ms";
        assertThat(send(uri, "first")).isEqualTo("ACKNOWLEDGED");

        assertThat(failure(uri, TEN_ROWS)).isInstanceOf(DeviceRefusedException.class);

        awaitShown(low, "first");
        assertThat(send(uri + "&line=1", "second")).isEqualTo("ACKNOWLEDGED");
    }

    @Test
    void aTelegramThatIsAlwaysRefusedKeepsNoOtherFromBeingRestored() {
        AtomicInteger refusals = new AtomicInteger(-1);
        Bytes bad = new Text(0, 0, "first").payload();
        SimulatedSign sign =
                choosy(payload -> payload.equals(bad) && refusals.get() >= 0 && refusals.incrementAndGet() > 0);
        send("gcu:bus1?address=7" + QUICK, "first\nsecond");
        refusals.set(0);

        sign.powerCycle();

        awaitShown(sign, "\nsecond");
        assertThat(refusals).hasValue(6);
        refusals.set(-1);
        pass(Duration.ofSeconds(10));
        awaitShown(sign, "first\nsecond");
    }

    @Test
    void aTallOneWaySignLosesItsOldRows() {
        send(ONE_WAY, TEN_ROWS);
        send(ONE_WAY, "new");

        assertThat(shown(oneWay)).isEqualTo("new");
    }

    @Test
    void aRowThatWasPushedOffIsNotUnchanged() {
        send(ONE + "&line=7", "A");
        send(ONE, List.of(new InsertLine(0, 0), new RemoveLine(0, 0)));

        assertThat(send(ONE + "&line=7", "A")).isEqualTo("ACKNOWLEDGED");
        assertThat(one.shown()).endsWith("A");
    }

    @Test
    void anUpdateLeavesAOneWayRotationAlone() {
        send(ONE_WAY, "first");
        send(ONE_WAY + "&page=1", "second");
        send(ONE_WAY, rotation(0, 1));
        List<GcuCommand> seen = watch(oneWay);

        assertThat(send(ONE_WAY + "&line=0", "first")).isEqualTo("SENT");

        assertThat(seen).containsExactly(new Text(0, 0, "first"));
    }

    @Test
    void configureKeepsTheStatedHostTimeout() {
        String uri = ONE + "&hostTimeout=60s";
        for (Object configure : List.of(Map.of("operation", "configure"), new Configure(Duration.ZERO))) {
            send(uri, configure);
            send(uri, "b");

            assertThat(one.hostTimeout()).isEqualTo(Duration.ofMinutes(1));
            awaitShown(one, "b");
        }
    }

    @Test
    void aOneWaySignGetsItsGroupBackAfterAResetAndAfterAPowerCut() {
        String uri = ONE_WAY + "&group=32";
        oneWay.expectGroup(32);

        send(uri, new Reset());
        send(uri + "&refreshInterval=100ms", "heard");
        assertThat(shown(oneWay)).isEqualTo("heard");

        oneWay.powerCycle();
        awaitShown(oneWay, "heard");
    }

    @Test
    void theManualsExamplesShowTheirTextOnAFreshSign() throws IOException {
        List<String> examples = Docs.codeBlocks("docs/gcu.md", "json");
        assertThat(examples).anyMatch(example -> example.contains("\"field\""));

        for (int i = 0; i < examples.size(); i++) {
            send("gcu:bus1?json=true&address=" + (1 + i), examples.get(i));
            assertThat(shown(devices().get(i))).contains("S1 ", "cancelled");
        }
    }

    @Test
    void readingBackMendsWhatDiffersAndThenWritesNoMore() {
        String uri = ONE + "&verifyInterval=10ms&columns=0-23,28-150";
        send(uri, "S1\tHarbour\ntoo wide\n\tZoo");
        String right = shown(one);
        List<GcuCommand> seen = watch(one);

        for (GcuCommand stray : List.of(
                new Field(0, 0, 28, 150, Align.LEFT, RichText.of("Harbouq")),
                new ClearLine(0, 2),
                new Field(0, 2, 0, 23, Align.LEFT, RichText.of("S9")),
                new Text(0, 5, "stray"))) {
            one.receive(new Mis1Frame.Telegram(127, stray.payload()).bytes());
            awaitShown(one, right);
        }
        awaitRounds(seen, 3);
        awaitRounds(seen, 3);
        assertThat(seen).allMatch(ReadText.class::isInstance);
    }

    private static void awaitRounds(List<GcuCommand> seen, int rounds) {
        seen.clear();
        await().until(() -> Collections.frequency(seen, new ReadText(0, 7, 0, 255)) >= rounds);
    }
}
