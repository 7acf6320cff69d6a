package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.sim.SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The faults of a sign that calls the host instead of being polled. */
class PointToPointFaultsTest extends DeviceTestSupport {
    private static final String SIGN = "gcu:bus1?address=1&link=din-c";

    private final SimulatedSign sign = new SimulatedSign(1, 8, 192, SignLink.din(Din.C));

    @Override
    protected List<SimulatedSign> devices() {
        sign.powerOff();
        sign.setLineBroken(5, true);
        sign.powerOn();
        return List.of(sign);
    }

    @Test
    void itIsAskedAndItsCutTextsAreFollowed() {
        send(SIGN, "A text that is wider than the sign's 32 characters");
        await().untilAsserted(() -> assertThat(kinds()).containsExactly("defectiveLine", "textCut"));

        send(SIGN, "short");

        assertThat(kinds()).containsExactly("defectiveLine");
    }

    private List<String> kinds() {
        return template.requestBody(SIGN, new ReadState(), DeviceState.class).faults().stream()
                .map(DeviceFault::kind)
                .toList();
    }
}
