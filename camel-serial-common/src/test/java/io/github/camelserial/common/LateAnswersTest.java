package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.sim.Fault;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.common.testkit.Meter;
import java.util.List;
import java.util.Random;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No answer is credited to another request, whatever the network holds back. */
class LateAnswersTest extends DeviceTestSupport {
    private static final String METER = "serialbus:bus1?framing=delimited&end=0a&timeout=6ms&guardTime=1ms";

    @Override
    protected List<Meter> devices() {
        return List.of(new Meter());
    }

    @Override
    protected String busOptions() {
        return "baudRate=4000000";
    }

    @ParameterizedTest
    @CsvSource({"true, 2, 1", "true, 0, 2", "false, 0, 3"})
    void eachReadGetsItsOwnAnswerOrFails(boolean repeatable, int retries, long seed) {
        Random random = new Random(seed);
        int answered = 0;
        for (int i = 0; i < 250; i++) {
            if (i % 25 == 0) {
                String stall = "stall=0.06,stallTime=" + (8 + random.nextInt(25)) + "ms";
                wire().faults(Faults.parse(stall + ",jitter=1ms,lost=0.03,lostRequest=0.03", random.nextLong()));
            }
            SerialBusComponent.of(context).bus("bus1").probeNow(device -> true);
            String request = i + (random.nextInt(40) == 0 ? "?" : "");
            Exchange read =
                    exchange(METER + "&repeatable=" + repeatable + "&retries=" + retries + "&address=" + i, request);
            if (!read.isFailed()) {
                answered++;
                assertThat(read.getMessage().getBody(String.class)).isEqualTo(request);
            }
        }
        assertThat(wire().injected(Fault.STALL)).isGreaterThan(3);
        assertThat(answered).isGreaterThan(125);
    }

    @Test
    void aDeadNeighbourCostsALiveDeviceNoAnswer() {
        wire().faults(Faults.parse("latency=1ms", 1));
        for (String repeatable : List.of("&repeatable=true", "&repeatable=false")) {
            failure(METER + "&retries=0&address=1" + repeatable, "?");

            assertThat(template.requestBody(METER + "&retries=0&address=2" + repeatable, "a", String.class))
                    .isEqualTo("a");
        }
    }
}
