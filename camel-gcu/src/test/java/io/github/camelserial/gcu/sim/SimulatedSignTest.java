package io.github.camelserial.gcu.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.ConfigureClock;
import io.github.camelserial.gcu.protocol.ConfigureInputs;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuDecoder;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Rolling;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.protocol.SyncBlink;
import io.github.camelserial.gcu.protocol.TestMode;
import io.github.camelserial.gcu.protocol.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SimulatedSignTest {
    private final SimulatedSign sign = new SimulatedSign(1, 3, 96, new Mis1SignLink());
    private final List<Bytes> answers = new ArrayList<>();
    private Instant now = Instant.EPOCH;

    @BeforeEach
    void connect() {
        sign.connect(answers::add);
        pass(0);
        send(new Text(0, 0, "a"), new Text(0, 1, "b"), new Text(0, 2, "c"), ShowPages.only(0));
    }

    private void pass(long millis) {
        now = now.plusMillis(millis);
        sign.useClock(Clock.fixed(now, ZoneOffset.UTC));
    }

    private void send(GcuCommand... commands) {
        Stream.of(commands).forEach(command -> sign.receive(new Mis1Frame.Telegram(1, command.payload()).bytes()));
    }

    private List<GcuEvent> reports() {
        List<GcuEvent> events = new ArrayList<>();
        while (true) {
            sign.receive(Bytes.hex("04 81 05"));
            if (!(Mis1.FRAMING.scan(answers.get(answers.size() - 1)) instanceof Scan.Found<Mis1Frame> found
                    && found.frame() instanceof Mis1Frame.Report report)) {
                return events;
            }
            events.add(GcuDecoder.event(report.payload()));
            sign.receive(Bytes.hex("06"));
        }
    }

    private static Field field(int from, int to, String text) {
        return new Field(0, 0, from, to, Align.LEFT, RichText.of(text));
    }

    @Test
    void aFieldErasesThoseItTouches() {
        send(field(0, 23, "left"), field(24, 47, "mid"), field(60, 95, "right"), field(47, 59, "x"));

        assertThat(sign.fields(0, 0)).containsExactly(field(0, 23, "left"), field(47, 59, "x"), field(60, 95, "right"));
    }

    @Test
    void linesMove() {
        send(new InsertLine(0, 1));
        assertThat(sign.shown()).containsExactly("a", "", "b");
        send(new RemoveLine(0, 0));
        assertThat(sign.shown()).containsExactly("", "b", "");
    }

    @Test
    void pagesTakeTurns() {
        send(
                new CopyPage(0, 4),
                new ClearLine(0, 0),
                new ShowPages(List.of(new ShowPages.Step(0, 2), new ShowPages.Step(4, 0.5))));

        pass(1999);
        assertThat(sign.shown()).containsExactly("", "b", "c");
        pass(1);
        assertThat(sign.shown()).containsExactly("a", "b", "c");
        pass(500);
        assertThat(sign.shownPage()).hasValue(0);
    }

    @Test
    void rollingMovesLinesPastADefectAndLosesTheLast() {
        send(new Rolling(true));
        sign.setLineBroken(1, true);
        assertThat(sign.shown()).containsExactly("a", "", "b");
        sign.setLineBroken(1, false);

        assertThat(sign.shown()).containsExactly("a", "b", "");
        assertThat(reports())
                .extracting(GcuEvent::payload)
                .map(Bytes::toString)
                .containsExactly("85 00 01 01", "85 00 01 00");
    }

    @Test
    void anInputThatWatchesALampReportsItsLine() {
        send(new ConfigureInputs(List.of(2), 0, 0));
        sign.setInputs(3);

        assertThat(reports())
                .extracting(GcuEvent::payload)
                .map(Bytes::toString)
                .containsExactly("84 00 00 00 02", "85 00 02 02");
    }

    @Test
    void theClockRuns() {
        send(
                new ClearLine(0, 0),
                new SetClock(LocalDateTime.parse("2026-12-20T23:59:30")),
                new ConfigureClock(
                        new ConfigureClock.DateArea(ConfigureClock.DateFormat.DMY, 0, 0, 47),
                        new ConfigureClock.TimeArea(ConfigureClock.TimeFormat.H24, 0, 60, 95)));
        pass(30_000);

        assertThat(sign.shown()).startsWith("21.12.26  00:00");
    }

    @Test
    void onlyTelegramsFeedTheHostTimeout() {
        send(new Configure(Duration.ofSeconds(10)), new Text(0, 0, "a"), ShowPages.only(0), new SetOutputs(1));
        pass(9000);
        send(new KeepAlive());
        pass(9000);
        assertThat(reports()).hasSize(1);
        assertThat(sign.shown()).startsWith("a");

        pass(1001);
        assertThat(sign.shown()).containsOnly("");
        assertThat(sign.outputs()).isZero();
        assertThat(sign.hostTimeout()).isZero();
        assertThat(reports()).singleElement().isInstanceOf(Restarted.class);
    }

    @Test
    void aReportStaysUntilItIsAcknowledged() {
        sign.report(new SignError(8, 0));
        sign.receive(Bytes.hex("04 81 05 04 82 05 06"));

        assertThat(reports()).containsExactly(new SignError(8, 0));
    }

    @Test
    void testModeKeepsThePages() {
        send(new SyncBlink(), new TestMode(true));
        assertThat(sign.shown()).containsOnly("█".repeat(16));
        send(new TestMode(false));
        assertThat(sign.shown()).containsExactly("a", "b", "c");
    }

    @Test
    void refusesATelegramThatMakesNoSense() {
        sign.receive(new Mis1Frame.Telegram(1, Bytes.hex("23 00 00 0a 00")).bytes());

        assertThat(answers).last().hasToString("15");
    }
}
