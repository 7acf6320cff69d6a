package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.GcuConstants;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.timetable.SourceOptions;
import io.github.camelserial.timetable.TimetableComponent;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The board's routes, while a higher layer hides their page. */
class CoveredSignTest {
    private static final String STOP = DemoFeed.PLATFORMS.get(0);

    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final CamelContext camel = new DefaultCamelContext();
    private final SimulatedSign device = new SimulatedSign(1);
    private final DemoFeed demo = new DemoFeed();
    private ProducerTemplate template;
    private volatile Instant now;
    private Sign sign;

    @BeforeEach
    void start() throws Exception {
        TimetableComponent timetable = camel.getComponent("timetable", TimetableComponent.class);
        timetable.useClock(() -> now);
        now = LocalDateTime.parse("2025-06-02T08:00")
                .atOffset(OffsetDateTime.now().getOffset())
                .toInstant();
        sign = new Sign(
                SignPlan.plain(List.of(STOP), 1, 8, 192, null, Look.USUAL),
                timetable,
                demo.timetable().toString(),
                new SourceOptions(),
                notes::add);
        sign.open();
        SerialBusComponent buses = SerialBusComponent.of(camel);
        buses.addBus(BoardRoutes.BUS, "sim:?baudRate=921600");
        buses.simulation(BoardRoutes.BUS).add(device);
        camel.addRoutes(new BoardRoutes(List.of(sign), BoardRoutes.Pace.STEPPED));
        camel.start();
        template = camel.createProducerTemplate();
        assertThat(outcome(update())).isEqualTo(Outcome.ACKNOWLEDGED);
        cover("Keep out");
    }

    @AfterEach
    void stop() throws IOException {
        camel.stop();
        demo.close();
    }

    private void cover(String text) {
        template.sendBody(sign.uri(Map.of()) + "&layer=9", text);
    }

    private Exchange update() {
        return template.send("direct:update-" + sign.id(), exchange -> {});
    }

    private static Outcome outcome(Exchange exchange) {
        return exchange.getMessage().getHeader(GcuConstants.OUTCOME, Outcome.class);
    }

    @Test
    void departuresMoveOnUnseenAndReturnWithoutAnotherUpdate() {
        now = now.plus(Duration.ofHours(2));

        assertThat(outcome(update())).isEqualTo(Outcome.COVERED);
        assertThat(String.join("", device.shown())).isEqualTo("Keep out");

        cover("");
        assertThat(device.shown()).allMatch(row -> row.matches(".* 10:\\d\\d"));
        assertThat(notes).isEmpty();
    }

    @Test
    void aCoveredPageDoesNotEndAnOutage() {
        device.powerOff();
        sign.failed(new IOException("no answer"));
        sign.failed(new IOException("set aside"));
        now = now.plus(Duration.ofHours(2));

        assertThat(outcome(update())).isEqualTo(Outcome.COVERED);
        assertThat(notes).singleElement().asString().contains("is out of date");

        device.powerOn();
        template.sendBody(sign.uri(Map.of()) + "&layer=9&waitFor=accepted", "");
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            now = now.plusSeconds(30);
            update();
            assertThat(notes).hasSize(2).last().isEqualTo("Sign 1 is up to date again.");
        });
    }
}
