package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.Text;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An acknowledgement is one anonymous byte, and must not count for another sign or another telegram. */
class StalledNetworkTest extends SignsTestSupport {
    private static final String OPTIONS = "&lines=8&timeout=300ms&guardTime=0&pollInterval=0&retries=0";
    private static final String LIVE = "gcu:bus1?address=1" + OPTIONS;
    private static final String DEAD = "gcu:bus1?address=2" + OPTIONS;

    @BeforeEach
    void killOne() {
        two.powerOff();
    }

    /** The answer is held back past its own timeout, into the time of the next request. */
    private void stallOneAnswer() {
        wire().faults(Faults.parse("stall=1,stallTime=450ms", 1));
        assertThat(failure(LIVE, new Text(0, 0, "late"))).isInstanceOf(DeviceTimeoutException.class);
        wire().faults(Faults.NONE);
    }

    @Test
    void aLateAcknowledgementDoesNotSpeakForADeadSign() {
        stallOneAnswer();

        assertThat(failure(DEAD, new Text(0, 0, "a"))).isInstanceOf(DeviceTimeoutException.class);
    }

    @Test
    void norForACommandThatMustNotBeRepeated() {
        stallOneAnswer();

        assertThat(failure(DEAD, new InsertLine(0, 0))).isInstanceOf(OutcomeUnknownException.class);
    }

    @Test
    void suchACommandRunsOnceBehindADeadSign() {
        wire().faults(Faults.parse("latency=1ms", 1));
        failure(DEAD, new Text(0, 0, "a"));
        List<GcuCommand> seen = watch(one);

        assertThat(send(LIVE, new InsertLine(0, 0))).isEqualTo("ACKNOWLEDGED");
        assertThat(seen).containsExactly(new InsertLine(0, 0));
    }
}
