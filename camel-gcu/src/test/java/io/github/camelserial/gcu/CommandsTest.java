package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.gcu.protocol.Inputs;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.ReadInputs;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class CommandsTest extends GcuTestSupport {

    @Test
    void theOperationOptionTakesItsOneFieldAsText() {
        send(SIGN + "&operation=setOutputs", "9");
        send(SIGN + "&operation=text&line=4", "four");

        assertThat(sign.outputs()).isEqualTo(9);
        assertThat(sign.page(0).get(4)).isEqualTo("four");
    }

    @Test
    void aListGivesTheAnswersOfItsQueries() {
        Object answers = template.requestBody(SIGN + "&json=true", """
                [{"operation":"field","line":1,"from":6,"to":99,"text":"Gleis 3"},
                 {"operation":"readText","line":1,"column":6,"length":5}, {"operation":"readDefectiveLines"}]""");

        assertThat(answers).isEqualTo("""
                [{"event":"currentText","page":0,"line":1,"from":6,"to":99,"align":"left","text":"Gleis"},\
                {"event":"defectiveLines","lines":[]}]""");
    }

    @Test
    void anAnswerLeftOverFromAnEarlierQueryIsAnEventAndNotTheNextAnswer() throws Exception {
        MockEndpoint events = consume(SIGN + "&events=inputs");
        send(SIGN, new ReadInputs());
        sign.report(new Inputs(0, 99));

        assertThat(template.requestBody(SIGN, new ReadInputs())).isEqualTo(new Inputs(0, 0));
        await().untilAsserted(() -> assertThat(bodies(events)).containsExactly(new Inputs(0, 99)));
    }

    @Test
    void theGroupByteGoesFirst() {
        sign.expectGroup(0x21);
        send(SIGN + "&group=34", new SetOutputs(1));
        assertThat(sign.outputs()).isZero();

        forgetWritten();
        send(SIGN + "&group=33", new SetOutputs(1));
        assertThat(written()).containsExactly("04 83 02 21 41 00 00 00 01 03 e6");
        assertThat(sign.outputs()).isOne();
    }

    @Test
    void aSignThatNeverAnswersNeedsAcknowledgeFalse() {
        SimulatedSign mute = wire().add(new SimulatedSign(7, 2, 96, new Mis1SignLink(null, false)));
        wire().add(new SimulatedSign(8, 2, 96, new Mis1SignLink(null, false)));

        assertThat(send("gcu:bus1?address=7&acknowledge=false", "Hello")).isEqualTo("SENT");
        assertThat(mute.shown()).containsExactly("Hello", "");
        assertThat(written()).noneMatch(frame -> frame.equals("04 87 05"));
        assertThat(failure("gcu:bus1?address=8&timeout=5ms&guardTime=0", new KeepAlive()))
                .isInstanceOf(DeviceTimeoutException.class)
                .hasMessageContainingAll("gcu 8", "bus1", "keepAlive", "04 88 02 7f 00 03 82", "acknowledge=false");
    }

    @Test
    void movingLinesIsNeverRepeatedAndAResetNeedsNoAnswer() {
        sign.powerOff();
        String hasty = SIGN + "&timeout=5ms&guardTime=0";

        assertThat(failure(hasty, new RemoveLine(0, 0))).isInstanceOf(OutcomeUnknownException.class);
        assertThat(send(hasty, new Reset())).isEqualTo("SENT");
        assertThat(written()).containsExactly("04 83 02 22 00 00 00 00 03 a5", "04 83 02 31 00 03 b4");
    }
}
