package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSContext;
import jakarta.jms.JMSRuntimeException;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Two bridges in processes of their own; the broker and the signs are in this one. */
class FailoverTest {
    private static final int SIGNS = 8;

    @Test
    void theStandbyTakesTheBusOfANodeThatIsKilledUnderLoad(@TempDir Path folder) throws Exception {
        int port = Wall.freePort();
        String url = "tcp://127.0.0.1:" + port;
        try (Wall wall = new Wall(SIGNS);
                EmbeddedBroker broker = new EmbeddedBroker("bridge", "secret", null)) {
            broker.listen("CORE", "127.0.0.1", port);
            assertThatThrownBy(() -> new ActiveMQConnectionFactory(url).createContext("bridge", "wrong"))
                    .isInstanceOf(JMSRuntimeException.class);
            String[] args = {
                "--bus=bus1=" + wall.server.port(),
                "--broker=" + url,
                "--user=bridge",
                "--cluster=" + folder.resolve("locks")
            };
            try (Node active = new Node(folder.resolve("a"), args).awaitLog("Serving bus bus1");
                    Node standby = new Node(folder.resolve("b"), args).awaitLog("Ready.");
                    JMSContext jms = new ActiveMQConnectionFactory(url).createContext("bridge", "secret")) {
                send(jms, 0, 20);
                await().atMost(Duration.ofSeconds(30)).until(() -> !wall.line(1).isEmpty());
                send(jms, 20, 40);
                assertThat(standby.log()).doesNotContain("Serving");

                active.close();
                long killed = System.nanoTime();
                send(jms, 40, 60);
                standby.awaitLog("Serving bus bus1");
                LoggerFactory.getLogger(getClass())
                        .info("Taken over after {} ms", (System.nanoTime() - killed) / 1_000_000);

                await().atMost(Duration.ofSeconds(30))
                        .untilAsserted(() ->
                                assertThat(wall.signs.keySet()).map(wall::line).containsOnly("text 59"));
                assertThat(wall.mostHosts).hasValue(1);
            }
        }
    }

    private static void send(JMSContext jms, int from, int to) {
        for (int round = from; round < to; round++) {
            for (int address = 1; address <= SIGNS; address++) {
                jms.createProducer()
                        .setProperty("device", "gcu")
                        .setProperty("address", address)
                        .send(jms.createQueue("bus.bus1"), "text " + round);
            }
        }
    }
}
