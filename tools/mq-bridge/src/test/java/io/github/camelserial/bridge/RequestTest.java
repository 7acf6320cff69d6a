package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class RequestTest {
    @Test
    void noHeaderHasAGtdsTextKeptUnlessItsOptionsDo() throws Exception {
        Heading heading = Heading.ofTopic(List.of("signs", "gtd", "desk"));
        Request request = Request.of(new Inbound(heading, new byte[] {'a'}, null, 1, 1000, 2000, false), 1);
        try (CamelContext camel = new DefaultCamelContext()) {
            SerialBusComponent.of(camel).addBus("desk", "sim:");
            camel.start();

            assertThat(request.toMessage(camel.getEndpoint("gtd:desk", DeviceEndpoint.class))
                            .getHeaders())
                    .isEmpty();
            assertThat(request.toMessage(camel.getEndpoint("gtd:desk?validFor=1m", DeviceEndpoint.class))
                            .getHeaders())
                    .containsKeys("CamelGtdPublished", "CamelGtdExpires");
        }
    }
}
