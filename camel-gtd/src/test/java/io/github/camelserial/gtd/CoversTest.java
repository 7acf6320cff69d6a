package io.github.camelserial.gtd;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.gtd.protocol.ClearAfter;
import io.github.camelserial.gtd.protocol.Fields;
import io.github.camelserial.gtd.protocol.MoveCursor;
import io.github.camelserial.gtd.protocol.NewLine;
import io.github.camelserial.gtd.protocol.Relay;
import io.github.camelserial.gtd.protocol.Write;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoversTest extends GtdTestSupport {
    @Test
    void plainTextsUnderACoverAreOnlyNoted() {
        send(COVER, "Fire");
        assertThat(List.of(send(PLAIN, "a"), send(PLAIN, "b"), send(PLAIN, new Relay()), send(COVER, "")))
                .containsExactly("COVERED", "COVERED", "SENT", "ACKNOWLEDGED");
        assertThat(telegrams()).containsExactly(block("Fire"), "\033R", block("b"));
    }

    @Test
    void aGridCoverOverFieldsLeavesNothingBehind() {
        send(PLAIN, "a");
        send(COVER + GRID, "Fire");
        shows("|Fire");
        send(COVER, "");
        shows("a");
    }

    @Test
    void aFieldCoverOverTheGridLeavesNothingBehind() {
        send(PLAIN + GRID, "a\nb");
        send(COVER + "&validFor=1m", "Fire");
        shows("Fire");
        pass(61);
        shows("|a", "|b");
    }

    @Test
    void aPlainTextRemovesACoverThatHasJustRunOut() {
        send(COVER + GRID + "&validFor=1m", "Fire");
        // The cover runs out between two commands of an urgent message, which leaves no turn for a repair.
        wire().tap((fromHost, bytes, nanos) ->
                now = now.plusSeconds(bytes.toLatin1().equals("\033R") ? 61 : 0));
        send(PLAIN + "&priority=high", List.of(new Relay(), new Fields(List.of("a"))));
        shows("a");
    }

    @Test
    void theCursorReturnsWithTheGrid() {
        send(PLAIN, List.of(new MoveCursor(16, 40), new Write("ab"), new NewLine(), new Write("c".repeat(40))));
        send(COVER, "Fire");
        send(COVER, "");
        send(PLAIN, List.of(new NewLine(), new Write("d"), new MoveCursor(4, 3)));
        send(COVER, "Fire");
        send(COVER, "");
        send(PLAIN, new Write("e"));
        shows("|b", "|" + "c".repeat(40), "|d", "|  e", "|" + " ".repeat(39) + "a");
    }

    @Test
    void manyWritesReturnAsOne() {
        send(COVER, "Fire");
        send(
                PLAIN,
                IntStream.range(0, 500).mapToObj(i -> new Write("" + i, 1, 1)).toList());
        forgetWritten();
        send(COVER, "");
        assertThat(telegrams()).containsExactly(CLEAR, "\033Y  499");
    }

    @Test
    void aTimerUnderACoverEndsOnlyItsOwnText() {
        send(COVER, "Fire");
        send(PLAIN, List.of(new Write("Drive on", 1, 1), new ClearAfter(10)));
        assertThat(display.timer()).isNull();
        send(COVER, "");
        shows("|Drive on");
        pass(11);
        shows();
    }

    @Test
    void whatTheTimerHasClearedDoesNotReturn() {
        send(PLAIN, List.of(new Write("Drive on", 1, 1), new ClearAfter(10)));
        pass(11);
        send(COVER, "Fire");
        send(COVER, "");
        shows();
    }
}
