package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TakenUpAfterRestartTest {
    private final SimulatedDisplay display = new SimulatedDisplay(1);

    @TempDir
    Path state;

    @Test
    void theNextProcessRestoresAStoredValue() throws Exception {
        try (CamelContext first = start()) {
            first.createProducerTemplate().sendBody("direct:in", "42");
        }
        display.powerCycle();
        CamelContext second = start();
        try (second) {
            await().untilAsserted(() -> assertThat(display.shown()).isEqualTo("42"));
        }
    }

    private CamelContext start() throws Exception {
        CamelContext context = new DefaultCamelContext();
        SerialBusComponent buses = SerialBusComponent.of(context);
        buses.addBus("bus1", "sim:?baudRate=230400&state=" + state);
        buses.simulation("bus1").add(display);
        RouteBuilder.addRoutes(context, route -> route.from("direct:in").to("meandr:bus1?address=1"));
        context.start();
        return context;
    }
}
