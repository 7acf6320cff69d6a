package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A device that answers a request only once the next has come, which is after any timeout and any new connection. */
class SlowDeviceTest {

    private FarEnd farEnd;
    private byte[] held = {};

    private void hear(byte[] request) {
        if (request[0] == '2') {
            held = request;
            return;
        }
        farEnd.send(held);
        held = new byte[0];
        farEnd.send(request);
    }

    @ParameterizedTest
    @EnumSource(names = {"TCP", "LISTEN", "PTY"})
    void itsLateAnswerIsGivenToNoLaterRequest(PortKind kind) throws Exception {
        farEnd = kind.open(this::hear);
        try (FarEnd device = farEnd;
                CamelContext camel = new DefaultCamelContext()) {
            SerialBusComponent.of(camel).addBus("b", device.port() + "?baudRate=115200");
            camel.start();
            ProducerTemplate template = camel.createProducerTemplate();
            String uri = "serialbus:b?framing=delimited&end=0a&timeout=700ms&guardTime=0";

            assertThat(template.requestBody(uri, "1", String.class)).isEqualTo("1");
            assertThatThrownBy(() -> template.requestBody(uri, "2")).hasCauseInstanceOf(OutcomeUnknownException.class);
            for (String request : List.of("3", "4", "5")) {
                assertThat(template.requestBody(uri, request, String.class)).isEqualTo(request);
            }
        }
    }
}
