package io.github.camelserial.gtd;

import static io.github.camelserial.gtd.GtdTestSupport.screen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.gtd.protocol.ClearAfter;
import io.github.camelserial.gtd.protocol.Relay;
import io.github.camelserial.gtd.protocol.Write;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredStateTest {
    private final SimulatedTextDisplay display = new SimulatedTextDisplay(Charset.forName("IBM437"));
    private volatile Instant now = Instant.parse("2030-01-31T12:00:00Z");
    private CamelContext context;
    private ProducerTemplate template;

    @TempDir
    Path state;

    @AfterEach
    void stop() {
        context.stop();
    }

    @Test
    void aKeptTextReturnsInItsCharset() throws Exception {
        start();
        template.sendBody("gtd:bus1?layer=0&charset=IBM437", "Tür");
        stop();
        display.powerCycle();
        start();
        shows("Tür");
    }

    @Test
    void aGridCoverThatRanOutMeanwhileIsRemoved() throws Exception {
        start();
        template.sendBody("gtd:bus1", "a");
        template.sendBody("gtd:bus1?mode=grid&layer=9&validFor=1m", "Fire");
        stop();
        now = now.plusSeconds(61);
        start();
        shows("a");
    }

    @Test
    void aPlainTextIsKnownButNeitherRestoredNorCleared() throws Exception {
        start();
        template.sendBody("gtd:bus1", List.of(new Write("a", 1, 1), new ClearAfter(60)));
        stop();
        display.powerCycle();
        start();
        assertThat(template.requestBody("gtd:bus1", new ReadState(), DeviceState.class)
                        .text())
                .isEqualTo("a");
        template.sendBody("gtd:bus1", new Write("b", 2, 1));
        shows("|b");
        stop();
        now = now.plusSeconds(61);
        start();
        template.sendBody("gtd:bus1", new Write("c", 3, 1));
        shows("|b", "|c");
    }

    @Test
    void queuedMessagesOutliveTheProcess() throws Exception {
        display.powerOff();
        start();
        for (Object body : List.of("Stop", new Relay(), "Tür")) {
            template.sendBody("gtd:bus1?waitFor=queued&charset=IBM437", body);
        }
        stop();
        display.powerOn();
        start();
        shows("Tür");
        assertThat(display.relayPulses()).isOne();
    }

    private void shows(String... lines) {
        await().untilAsserted(() -> assertThat(screen(display)).containsExactly(lines));
    }

    private void start() throws Exception {
        context = new DefaultCamelContext();
        SerialBusComponent buses = SerialBusComponent.of(context);
        buses.addBus("bus1", "sim:?baudRate=230400&settle=0&state=" + state);
        buses.useClock(() -> now);
        buses.simulation("bus1").add(display);
        RouteBuilder.addRoutes(context, route -> route.from("gtd:bus1").to("mock:events"));
        context.start();
        template = context.createProducerTemplate();
        context.addService(template);
    }
}
