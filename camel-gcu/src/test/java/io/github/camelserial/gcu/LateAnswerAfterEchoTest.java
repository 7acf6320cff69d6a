package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import org.junit.jupiter.api.Test;

class LateAnswerAfterEchoTest extends GcuTestSupport {
    @Test
    void isNotTakenForTheAnswerToALostRequest() {
        String uri = SIGN + "&timeout=600ms&guardTime=100ms";
        wire().faults(Faults.parse("echo=1,late=1,delay=550ms", 1));
        assertThat(failure(uri, new InsertLine(1, 0))).hasMessageContaining("echoes");

        wire().faults(Faults.parse("lostRequest=1", 1));
        assertThat(failure(uri, new RemoveLine(1, 0))).isInstanceOf(OutcomeUnknownException.class);
    }
}
