package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.EveryPortTestSupport;
import io.github.camelserial.gcu.protocol.BroadcastCounter;
import io.github.camelserial.gcu.protocol.Layout;
import io.github.camelserial.gcu.protocol.ReadBroadcastCounter;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class GcuOverEveryPortTest extends EveryPortTestSupport {
    private static final String SIGN = "gcu:bus1?timeout=5s&pollInterval=0&address=";
    private final Map<Integer, SimulatedSign> signs = new TreeMap<>();

    @Override
    protected List<SimulatedSign> devices() {
        Stream.of(1, 2, 3, 4, 5, 31)
                .forEach(
                        address -> signs.put(address, new SimulatedSign(address, 8, 192, new Mis1SignLink(127, true))));
        return List.copyOf(signs.values());
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    @Test
    void producesTheKnownGoodBytes() throws IOException {
        List<String> vectors = Files.readAllLines(Path.of("src/test/resources/vectors.tsv"));
        for (String vector : vectors.subList(1, vectors.size())) {
            String[] parts = vector.split("\t");
            forgetWritten();

            assertThat(send(SIGN + parts[0] + "&json=true", parts[1])).isEqualTo("ACKNOWLEDGED");
            assertThat(written()).containsExactly(parts[2]);
        }
        assertThat(vectors).hasSize(13);
    }

    @Test
    void oneConsumerHearsManySigns() throws Exception {
        MockEndpoint events = consume("gcu:bus1?address=1,3-4&timeout=5s&pollInterval=20ms&events=error,restarted");
        signs.get(4).report(new SignError(8, 0));
        await().until(() -> events.getReceivedCounter() == 1);
        signs.get(1).report(new Restarted(new Layout(1, 1, 0, 0, 192, 8), Duration.ZERO));

        await().until(() -> events.getReceivedCounter() == 2);
        assertThat(events.getReceivedExchanges())
                .extracting(event -> event.getIn().getHeader(GcuConstants.ADDRESS) + " "
                        + event.getIn().getHeader(GcuConstants.EVENT))
                .containsExactly("4 error", "1 restarted");
    }

    @Test
    void aBroadcastReachesAllSignsAndIsCounted() {
        assertThat(send(SIGN + "all&broadcastAddress=127&line=0", "Fire drill")).isEqualTo("SENT");

        assertThat(template.requestBody(SIGN + 5, new ReadBroadcastCounter())).isEqualTo(new BroadcastCounter(2));
        await().untilAsserted(() -> assertThat(signs.values())
                .allSatisfy(sign -> assertThat(sign.shown()).startsWith("Fire drill")));
    }
}
