package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.server.Client;
import io.github.camelserial.server.ServerProcess;
import io.github.camelserial.signs.testkit.Postgres;
import io.github.camelserial.signs.testkit.Wire;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.curator.test.InstanceSpec;
import org.apache.curator.test.TestingServer;

/**
 * All that a cluster needs, on loopback: ZooKeeper, PostgreSQL, a broker, a network of three signs, and a bus of three more. Each
 * node runs from the built archive, and reaches each of those through a relay of its own.
 */
final class TestCluster implements AutoCloseable {
    final Postgres database = new Postgres();
    final TestBroker broker;
    final TestingServer zooKeeper;
    final Wall wall = new Wall(3);
    final Wire hall = new Wire(3);
    final Path file;

    private final Path folder;
    private final List<String> program;
    private final List<Node> nodes = new ArrayList<>();

    TestCluster(TestBroker.Kind kind, Path folder) throws Exception {
        this.folder = folder;
        broker = new TestBroker(kind, folder).start();
        zooKeeper = new TestingServer(
                new InstanceSpec(
                        folder.resolve("zookeeper").toFile(),
                        DialInFarEnd.freePort(),
                        DialInFarEnd.freePort(),
                        DialInFarEnd.freePort(),
                        false,
                        -1,
                        2000,
                        -1,
                        Map.of("clientPortAddress", "127.0.0.1", "admin.enableServer", "false"),
                        "127.0.0.1"),
                true);
        program = ServerProcess.unpack(Files.createDirectory(folder.resolve("program")));
        file = Files.writeString(folder.resolve("network.yaml"), """
                version: 1
                buses: {hall: "{{env:HALL}}?settle=0"}
                models: {small: {bus: hall, rows: 4, options: {pollInterval: 200ms}}}
                signs: [{id: s1, address: 1, model: small}, {id: s2, address: 2, model: small}, {id: s3, address: 3, model: small}]
                """);
    }

    /** Returns once it is ready. Its wall clock is that many seconds off. */
    Node start(int clockOffset) throws Exception {
        return start(clockOffset, node -> node.flags("/signs"));
    }

    Node start(int clockOffset, Function<Node, List<String>> storage) throws Exception {
        Node node = new Node();
        nodes.add(node);
        Path home = Files.createDirectory(folder.resolve("node" + nodes.size()));
        WallClock clock = new WallClock(home);
        clock.set(clockOffset);
        Map<String, String> environment = new HashMap<>(clockOffset == 0 ? Map.of() : clock.environment());
        environment.put("HALL", "tcp://127.0.0.1:" + node.hall.port());
        List<String> arguments = new ArrayList<>(storage.apply(node));
        arguments.addAll(List.of(
                file.toString(),
                "--bus=bus1=tcp://127.0.0.1:" + node.wall.port() + "?baudRate=115200&settle=0",
                wall.listed("")));
        arguments.add("--broker=" + (broker.kind == TestBroker.Kind.ARTEMIS ? "tcp" : "mqtt") + "://127.0.0.1:"
                + node.broker.port());
        node.process = new ServerProcess(home, program, environment, arguments);
        node.process.awaitLog("Ready.");
        return node;
    }

    void cutPowerOfAllSigns() {
        for (int address = 1; address <= 3; address++) {
            wall.signs.get(address).powerCycle();
            hall.sign(address).powerCycle();
        }
    }

    @Override
    public void close() throws Exception {
        try (database;
                broker;
                zooKeeper;
                wall;
                hall) {
            for (Node node : nodes) {
                node.close();
            }
        }
    }

    private static Relay relayTo(String url) throws IOException {
        return new Relay(URI.create(url.replaceFirst("^jdbc:", "")).getPort(), true);
    }

    final class Node implements AutoCloseable {
        final Relay zooKeeper = new Relay(TestCluster.this.zooKeeper.getPort(), true);
        final Relay database = relayTo(TestCluster.this.database.url());
        final Relay broker = new Relay(TestCluster.this.broker.mqttPort, true);
        final Relay wall = relayTo(TestCluster.this.wall.server.port());
        final Relay hall = relayTo(TestCluster.this.hall.end().port());
        ServerProcess process;

        private Node() throws IOException {}

        List<String> flags(String path) {
            return List.of(
                    "--cluster=zookeeper://127.0.0.1:" + zooKeeper.port() + path,
                    "--database="
                            + TestCluster.this
                                    .database
                                    .url()
                                    .replaceFirst("//[^/]+/", "//127.0.0.1:" + database.port() + "/"));
        }

        Client api() {
            return new Client(process.address());
        }

        boolean servesAll() throws IOException {
            return api().get("/health/ready?active").status() == 200
                    && api().get("/metrics")
                                    .body()
                                    .lines()
                                    .filter(line -> line.matches("bridge_serving.* 1.0"))
                                    .count()
                            == 3;
        }

        Node awaitServing() {
            await().atMost(Duration.ofSeconds(60))
                    .untilAsserted(
                            () -> assertThat(servesAll()).as(process::tail).isTrue());
            return this;
        }

        @Override
        public void close() throws IOException {
            try (zooKeeper;
                    database;
                    broker;
                    wall;
                    hall) {
                Optional.ofNullable(process).ifPresent(ServerProcess::close);
            }
        }
    }
}
