package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.GcuConstants;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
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
    private SteppedBoard board;

    @BeforeEach
    void start() throws Exception {
        now = LocalDateTime.parse("2025-06-02T08:00")
                .atOffset(OffsetDateTime.now().getOffset())
                .toInstant();
        SerialBusComponent buses = SerialBusComponent.of(camel);
        buses.addBus(SteppedBoard.BUS, "sim:?baudRate=921600");
        buses.simulation(SteppedBoard.BUS).add(device);
        camel.start();
        board = new SteppedBoard(
                camel, new SteppedBoard.Plan(demo.timetable(), null, List.of(STOP), 8, 192), () -> now, notes::add);
        template = camel.createProducerTemplate();
        assertThat(outcome(update())).isEqualTo(Outcome.ACKNOWLEDGED);
    }

    @AfterEach
    void stop() throws IOException {
        camel.stop();
        demo.close();
    }

    private void cover(String text) {
        template.sendBody("gcu:signs?address=1&layer=9&waitFor=accepted", text);
    }

    private Exchange update() {
        return board.update(1).join();
    }

    private static Outcome outcome(Exchange exchange) {
        return exchange.getMessage().getHeader(GcuConstants.OUTCOME, Outcome.class);
    }

    @Test
    void departuresMoveOnUnseenAndReturnWithoutAnotherUpdate() {
        cover("Keep out");
        now = now.plus(Duration.ofHours(2));

        assertThat(outcome(update())).isEqualTo(Outcome.COVERED);
        assertThat(String.join("", device.shown())).isEqualTo("Keep out");

        cover("");
        await().untilAsserted(() -> assertThat(device.shown()).allMatch(row -> row.matches(".* 10:\\d\\d")));
        assertThat(notes).isEmpty();
    }

    @Test
    void aCoveredPageDoesNotEndAnOutage() {
        device.powerOff();
        now = now.plus(Duration.ofHours(1));
        assertThat(update().isFailed()).isTrue();
        cover("Keep out");
        device.powerOn();
        now = now.plus(Duration.ofHours(1));

        await().atMost(Duration.ofMinutes(1)).until(() -> outcome(update()) == Outcome.COVERED);
        assertThat(notes).singleElement().asString().contains("is out of date");

        cover("");
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            now = now.plusSeconds(30);
            update();
            assertThat(notes).hasSize(2).last().isEqualTo("Sign 1 is up to date again.");
        });
    }
}
