package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Writing;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BroadcastTest extends SignsTestSupport {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    @Test
    void oneThatHasRunOutStaysAwayFromKnownAndUnknownSigns() {
        send(ONE, "train");
        assertThat(send(ALL + "&validFor=1m&fallbackText=over", "EVACUATE")).isEqualTo("SENT");
        assertThat(List.of(shown(one), shown(unnamed))).containsOnly("EVACUATE");

        pass(MINUTE);

        awaitShown(unnamed, "over");
        one.powerCycle();
        awaitShown(one, "over");
    }

    @Test
    void aReconnectSendsNoneAgain() {
        send(ALL, "EVACUATE");
        send(ONE, "train");
        List<GcuCommand> seen = watch(unnamed);

        wire().unplug();
        awaitPort(false);
        wire().plugIn();
        awaitConfirmed(ONE);

        assertThat(shown(one)).isEqualTo("train");
        assertThat(seen).isEmpty();
    }

    @Test
    void aSignThatMissedOneGetsIt() {
        send(ONE, "train");
        one.powerOff();
        send(ALL, "EVACUATE");

        one.powerOn();

        awaitShown(one, "EVACUATE");
    }

    @Test
    void oneThatMeetsADeadPortStillHasTheLastWord() {
        send(ONE, "train");
        wire().unplug();
        awaitPort(false);

        assertThat(failure(ALL, "EVACUATE")).isInstanceOf(PortUnavailableException.class);
        wire().plugIn();

        awaitConfirmed(ONE);
        assertThat(List.of(shown(one), shown(unnamed))).containsOnly("EVACUATE");
    }

    @Test
    void oneForALineLeavesARotationAlone() {
        send(ONE, "first");
        send(ONE + "&page=1", "second");
        send(ONE, rotation(0, 1));
        List<GcuCommand> seen = watch(one);

        send(ALL + "&line=1", "Strike");
        awaitConfirmed(ONE);

        assertThat(shown(one)).isEqualTo("first\nStrike");
        assertThat(seen).noneMatch(ShowPages.class::isInstance);
    }

    @Test
    void aLayerCoversSignsThatAreAddressedLaterAndEndsByItself() {
        send(ONE, "one\nmore");
        send(ALL + "&layer=9&validFor=1m", "EVACUATE");

        assertThat(send(TWO, "two")).isEqualTo("COVERED");
        pass(MINUTE);

        awaitShown(one, "one\nmore");
        awaitShown(two, "two");
        assertThat(shown(unnamed)).isEmpty();
    }

    @Test
    void noneInterruptsASignsOwnCover() {
        send(ALL + "&layer=5&validFor=1m", "Strike");
        send(ONE + "&layer=9", "EVACUATE");
        send(TWO, "two");
        List<GcuCommand> seen = watch(one);

        assertThat(send(ALL + "&layer=7&line=0&validFor=1m", "Storm")).isIn("SENT", "PENDING");
        awaitShown(two, "Storm");
        pass(MINUTE);
        awaitShown(two, "two");

        assertThat(seen).noneMatch(Writing.class::isInstance).doesNotContain(new ClearLine(0, 0));
        send(ONE + "&layer=9", "");
        awaitShown(unnamed, "");
    }

    @Test
    void oneToAGroupIsForItsSignsAlone() {
        one.expectGroup(32);
        two.expectGroup(33);
        send(ONE + "&group=32", "one");
        send(TWO + "&group=33", "two");

        send(ALL + "&group=32&layer=9", "EVACUATE");
        one.powerCycle();
        two.powerCycle();

        awaitShown(one, "EVACUATE");
        awaitShown(two, "two");
        unnamed.expectGroup(32);
        assertThat(send("gcu:bus1?address=9&group=32", "nine")).isEqualTo("COVERED");
    }

    @Test
    void oneThatIsTooTallForASignIsCut() {
        SimulatedSign low = wire().add(sign(4, 2, true));
        send("gcu:bus1?address=4", "train");

        send(ALL, "1\n2\n3");

        awaitConfirmed("gcu:bus1?address=4");
        assertThat(shown(low)).isEqualTo("1\n2");
        assertThat(state("gcu:bus1?address=4").text()).isEqualTo("1\n2");
    }
}
