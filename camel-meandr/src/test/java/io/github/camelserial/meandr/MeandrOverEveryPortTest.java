package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.EveryPortTestSupport;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;

class MeandrOverEveryPortTest extends EveryPortTestSupport {
    private static final String DISPLAY = "meandr:bus1?timeout=5s&address=";

    private final SimulatedDisplay first = new SimulatedDisplay(100);
    private final SimulatedDisplay second = new SimulatedDisplay(0x1B);
    private final Map<Bytes, Bytes> script = new ConcurrentHashMap<>();

    @Override
    protected List<SimulatedDevice> devices() {
        return List.of(first, second, new Scripted());
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    @Test
    void sendsAndAcceptsTheManualsBytes() throws IOException {
        Map<Integer, Object> bodies = new HashMap<>();
        for (Example example : Example.all()) {
            script.put(example.request(), example.reply());
            forgetWritten();
            // A new address is pinged first, and that waits out the timeout.
            boolean moves = example.json().contains("setAddress");
            String uri = (moves ? DISPLAY.replace("5s", "750ms") : DISPLAY) + example.address();
            Exchange exchange = exchange(uri + "&json=true&allowServiceOperations=true", example.json());
            assertThat(exchange.getException()).isNull();
            assertThat(written())
                    .hasSize(moves ? 3 : 1)
                    .endsWith(example.request().toString());
            assertThat(exchange.getMessage().getHeader(MeandrConstants.OUTCOME, String.class))
                    .isEqualTo(example.reply().isEmpty() ? "SENT" : "ACKNOWLEDGED");
            bodies.put(example.number(), exchange.getMessage().getBody());
        }
        assertThat(bodies)
                .containsEntry(11, "{\"address\":9}")
                .containsEntry(16, "{\"offset\":9,\"data\":[4,4,135,0,15]}");
    }

    @Test
    void aValueReachesItsCellAndABroadcastReachesAll() {
        send(DISPLAY + "27&line=2&digits=5", "-12,5");
        assertThat(second.cell(2, 1).segments()).isEqualTo(Bytes.hex("00 40 06 db 6d"));
        assertThat(first.cell(2, 1).text()).isEqualTo("___");

        assertThat(send(DISPLAY + "all", "21°C")).isEqualTo("SENT");
        await().until(() -> first.shown().equals("21°C") && second.shown().equals("21°C"));
    }

    /** Answers with the manual's own bytes, sharing no code with the host. */
    private final class Scripted extends SimulatedDevice {
        private String heard = "";

        Scripted() {
            super("script");
        }

        @Override
        protected void onBytes(Bytes bytes) {
            heard += bytes.toLatin1();
            script.forEach((request, reply) -> {
                if (heard.endsWith(request.toLatin1()) && !reply.isEmpty()) {
                    send(reply);
                }
            });
        }

        @Override
        protected void onPowerUp() {
            heard = "";
        }

        @Override
        protected List<String> draw() {
            return List.of();
        }
    }
}
