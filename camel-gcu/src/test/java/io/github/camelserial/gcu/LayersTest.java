package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Span;
import io.github.camelserial.gcu.protocol.Text;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LayersTest extends SignsTestSupport {
    @Test
    void aHigherLayerCoversUntilItIsWithdrawn() {
        send(ONE, "12:05 Harbour\n12:07 Zoo");
        assertThat(send(ONE + "&layer=5", "EVACUATE")).isEqualTo("ACKNOWLEDGED");
        List<GcuCommand> seen = watch(one);

        assertThat(send(ONE, "12:09 Airport")).isEqualTo("COVERED");
        assertThat(send(ONE + "&layer=3&line=1", "Lift")).isEqualTo("COVERED");
        assertThat(seen).isEmpty();
        one.powerCycle();
        awaitShown(one, "EVACUATE");

        assertThat(exchange(ONE, "", GcuConstants.LAYER, "5").getException()).isNull();
        assertThat(shown(one)).isEqualTo("12:09 Airport\nLift");
        assertThat(send(ONE + "&layer=5", "")).isEqualTo("UNCHANGED");
    }

    @Test
    void aCoverOfOneLineLetsTheOthersMoveOnAndStaysPut() {
        send(ONE, "first train to the harbour\nsecond train to the zoo\nthird train to the airport");
        send(ONE + "&layer=1&line=0", "Strike");
        List<GcuCommand> seen = watch(one);

        assertThat(send(ONE, "other\nsecond train to the zoo\nthird train to the airport"))
                .isEqualTo("COVERED");
        assertThat(send(ONE, "second train to the zoo\nthird train to the airport"))
                .isEqualTo("ACKNOWLEDGED");
        assertThat(shown(one)).isEqualTo("Strike\nthird train to the airport");
        assertThat(seen).allMatch(GcuCommand::repeatable);
    }

    @Test
    void aWholePageSuspendsTheSequenceAndALineDoesNot() {
        send(ONE, "first");
        send(ONE + "&page=1", "second");
        send(ONE, rotation(0, 1));

        send(ONE + "&layer=2&line=1", "note");
        assertThat(one.sequence()).contains(rotation(0, 1));
        send(ONE + "&layer=9&page=4", "EVACUATE");
        assertThat(one.sequence()).contains(ShowPages.only(4));
        assertThat(send(ONE + "&page=1", "third")).isEqualTo("COVERED");
        send(ONE, rotation(1, 0));
        assertThat(one.sequence()).contains(ShowPages.only(4));

        send(ONE + "&layer=9&page=4", "");
        assertThat(one.sequence()).contains(rotation(1, 0));
        assertThat(shown(one)).isEqualTo("third");
    }

    static Stream<GcuCommand> disturbances() {
        return Stream.of(
                new Text(0, 0, "over"),
                new InsertLine(0, 0),
                new RemoveLine(0, 0),
                new ClearLine(0, 0),
                new CopyPage(3, 0),
                new Configure(Duration.ZERO),
                new Reset());
    }

    @ParameterizedTest
    @MethodSource("disturbances")
    void aCommandThatDisturbsACoverIsFollowedByIt(GcuCommand command) {
        String unpolled = "gcu:bus1?address=1&pollInterval=0";
        send(unpolled + "&layer=9", "EVACUATE");
        List<GcuCommand> seen = watch(one);

        send(unpolled, command);

        assertThat(seen).startsWith(command);
        assertThat(shown(one)).isEqualTo("EVACUATE");
        send(unpolled + "&layer=9", "");
        assertThat(shown(one)).isEqualTo(command instanceof Text ? "over" : "");
    }

    @Test
    void aCommandThatWasCarriedOutDoesNotFailForTheCoverThatFollowsIt() {
        String unpolled = "gcu:bus1?address=1&pollInterval=0&timeout=5s";
        send(unpolled, "S1\nS2");
        send(unpolled + "&layer=9", "Keep out");
        AtomicBoolean armed = new AtomicBoolean(true);
        SerialBusComponent.of(context).bus("bus1").monitor(event -> {
            if (event instanceof BusEvent.Received && armed.getAndSet(false)) {
                wire().unplug();
            }
        });

        assertThat(send(unpolled, new InsertLine(0, 0))).isEqualTo("ACKNOWLEDGED");

        wire().plugIn();
        awaitShown(one, "Keep out");
        send(unpolled + "&layer=9", "");
        assertThat(shown(one)).isEqualTo("\nS1\nS2");
    }

    @Test
    void textWithLooksIsAStatementWithLayerAndValidity() {
        send(ONE, "train");
        String json = "[{\"text\":\"S1\\t\"},{\"text\":\"off\\nS2\",\"inverse\":true},\"\\tZoo\"]";

        send(ONE + "&json=true&layer=4&validFor=1m&columns=0-23,28-150", json);
        one.powerCycle();

        awaitShown(one, "S1   off\nS2   Zoo");
        assertThat(one.fields(0, 0).get(1).text()).isEqualTo(RichText.of(new Span("off", false, true, false)));
        assertThat(one.fields(0, 1).get(1).text()).isEqualTo(RichText.of("Zoo"));
        pass(Duration.ofMinutes(1));
        awaitShown(one, "train");

        RichText late = RichText.of(Span.plain("S1 "), Span.blinking("late"));
        assertThat(List.of(send(ONE, late), send(ONE, late.spans()))).containsExactly("ACKNOWLEDGED", "UNCHANGED");
        assertThat(failure(ONE, List.of(Map.of("text", "a", "blink", "often")))).hasMessageContaining("span 1");
    }

    @Test
    void aLayerMustBeADigit() {
        assertThat(exchange(ONE, "a", GcuConstants.LAYER, 10).getException())
                .hasMessageContaining("CamelGcuLayer must be 0 to 9");
        assertThatException()
                .isThrownBy(() -> context.getEndpoint(ONE + "&layer=-1"))
                .withMessageContaining("0 to 9");
    }
}
