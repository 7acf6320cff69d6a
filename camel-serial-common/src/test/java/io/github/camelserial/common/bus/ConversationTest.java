package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.error.UnexpectedEchoException;
import org.junit.jupiter.api.Test;

class ConversationTest extends BusTestSupport {

    @Test
    void noiseAndOtherDevicesAnswersAreSkipped() {
        start("sim:");
        one.answerNextWith("\0\0junk", "[2 other]", "[1 mi", "ne]");
        assertThat(say(1, "a").join().reply()).isEqualTo("1 mine");
        assertThat(written).hasSize(1);
    }

    @Test
    void aSafeCommandIsRepeatedAfterALostAnswer() {
        start("sim:");
        one.answerNextWith();
        assertThat(say(1, "a").join().outcome()).isEqualTo(Outcome.ACKNOWLEDGED);
        assertThat(log).containsExactly("1 a", "1 a");
    }

    @Test
    void anUnsafeCommandIsNot() {
        start("sim:");
        one.answerNextWith("[1 cut");
        assertThat(failure(submit(1, new Toy.Say("a", false), Priority.NORMAL)))
                .isInstanceOf(OutcomeUnknownException.class)
                .hasMessageStartingWith("toy 1 on bus bus1, say: the outcome is unknown")
                .hasMessageContaining("Sent: 3c 31 20 61 3e. Received: 5b 31 20 63 75 74.");
        assertThat(log).containsExactly("1 a");
    }

    @Test
    void theDeadlineLeavesTimeForBothFramesOnASlowWire() {
        start("sim:?baudRate=2400");
        String text = "x".repeat(40);
        assertThat(say(1, text).join().reply()).isEqualTo("1 " + text);
        assertThat(written).hasSize(1);
    }

    @Test
    void aDoubledAnswerDoesNotCompleteTheNextRequest() {
        start("sim:?baudRate=9600");
        one.answerNextWith("[1 a]", "[1 a]");
        say(1, "a");
        assertThat(say(1, "b").join().reply()).isEqualTo("1 b");
    }

    @Test
    void anEchoIsRemoved() {
        wire.echo(true);
        start("sim:?echo=true");
        assertThat(say(1, "[1 fake]").join().reply()).isEqualTo("1 [1 fake");
    }

    @Test
    void anUnexpectedEchoSuggestsTheOption() {
        wire.echo(true);
        start("sim:");
        assertThat(failure(say(1, "a")))
                .isInstanceOf(UnexpectedEchoException.class)
                .hasMessageContaining("echo=true");
    }

    @Test
    void aMissingEchoSuggestsRemovingTheOption() {
        start("sim:?echo=true");
        assertThat(failure(say(1, "a"))).hasMessageContaining("the echo did not come back");
    }
}
