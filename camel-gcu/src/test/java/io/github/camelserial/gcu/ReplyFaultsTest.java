package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.sim.Fault;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.gcu.protocol.Inputs;
import io.github.camelserial.gcu.protocol.ReadInputs;
import io.github.camelserial.gcu.protocol.SetOutputs;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ReplyFaultsTest extends GcuTestSupport {

    @Test
    void aReplyInPieces20MillisecondsApartIsOneFrame() {
        wire().faults(Faults.seeded(1).with(Fault.SPLIT, 1).withGap(Duration.ofMillis(20)));

        for (int i = 0; i < 25; i++) {
            assertThat(template.requestBody(SIGN + "&retries=0", new ReadInputs()))
                    .isEqualTo(new Inputs(0, 0));
        }
    }

    @Test
    void aReplyAfterItsDeadlineCompletesNoLaterRequest() {
        String hasty = SIGN + "&retries=0&timeout=50ms";
        wire().faults(Faults.seeded(1).with(Fault.LATE, 1).withDelay(Duration.ofMillis(80)));
        assertThat(failure(hasty, new SetOutputs(1))).isInstanceOf(DeviceTimeoutException.class);

        wire().faults(Faults.seeded(1).with(Fault.LOST_REQUEST, 1));
        assertThat(failure(hasty, new SetOutputs(2))).isInstanceOf(DeviceTimeoutException.class);
    }
}
