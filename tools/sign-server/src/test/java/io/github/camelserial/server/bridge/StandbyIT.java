package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.server.Client;
import io.github.camelserial.server.SignServer;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two nodes that ZooKeeper elects and that store in PostgreSQL, under load. {@code -Dtakeover.seconds=15} bounds the takeover, on an idle machine. */
@DisabledOnOs(OS.WINDOWS)
class StandbyIT {
    @TempDir
    Path folder;

    enum Fault {
        STOP,
        KILL,
        FREEZE,
        CUT
    }

    @ParameterizedTest
    @CsvSource({
        "STOP, MOSQUITTO, 0, 0",
        "KILL, MOSQUITTO, 0, 60",
        "KILL, ARTEMIS, 60, 0",
        "FREEZE, MOSQUITTO, 0, 0",
        "FREEZE, ARTEMIS, 0, 0",
        "CUT, MOSQUITTO, 0, 0",
        "CUT, ARTEMIS, 0, 0"
    })
    void theStandbyTakesOverAndTheOldNodeWritesNoMore(
            Fault fault, TestBroker.Kind kind, int firstClock, int secondClock) throws Exception {
        try (TestCluster cluster = new TestCluster(kind, folder)) {
            TestCluster.Node first = cluster.start(firstClock).awaitServing();
            TestCluster.Node second = cluster.start(secondClock);
            try (Load load = new Load(cluster)) {
                load.awaitProgress();
                assertSendsOn(second, first);
                assertThat(first.api()
                                .call("PUT", "/api/notices/api", "{'to':'s1','text':'Later','from':'2099-01-01T00:00'}")
                                .status())
                        .isEqualTo(200);
                List<Relay> peers = List.of(first.zooKeeper, first.database, first.broker);
                long start = System.nanoTime();

                switch (fault) {
                    case STOP -> first.process.process.destroy();
                    case KILL -> first.process.close();
                    case FREEZE -> first.process.signal("STOP");
                    default -> peers.forEach(Relay::hold);
                }

                second.awaitServing();
                List<Relay> wires = List.of(first.wall, first.hall);
                wires.forEach(Relay::hold);
                load.awaitProgress();
                Duration takeover = Duration.ofNanos(System.nanoTime() - start);
                System.out.println("Takeover after " + fault + " with " + kind + ": " + takeover.toMillis() + " ms");
                assertThat(takeover).isLessThan(Duration.ofSeconds(Long.getLong("takeover.seconds", 120)));
                if (fault == Fault.FREEZE || fault == Fault.CUT) {
                    first.process.signal("CONT");
                    for (Relay peer : fault == Fault.CUT ? peers : List.<Relay>of()) {
                        peer.cut();
                    }
                    assertSendsOn(first, second);
                    first.process.awaitLog("Standby for bus bus1, which this node has lost");
                    load.awaitProgress();
                }
                load.checkThatNothingIsLostOrRepeated(second);
                // A freeze can fall between the check of the turn and the write that follows it.
                assertThat(wires)
                        .allSatisfy(wire ->
                                assertThat(wire.losses).hasValueLessThanOrEqualTo(fault == Fault.FREEZE ? 1 : 0));
                assertThat(second.api().get("/api/notices/api").status()).isEqualTo(200);
                assertThat(second.api()
                                .get("/api/signs/s2/history?from=2020-01-01T00:00&until=2099-01-01T00:00")
                                .body())
                        .contains("only once");
            }
        }
    }

    @Test
    void whileZooKeeperOrTheDatabaseIsAwayTheActiveNodeGoesOnAndSaysSo() throws Exception {
        try (TestCluster cluster = new TestCluster(TestBroker.Kind.MOSQUITTO, folder)) {
            TestCluster.Node first = cluster.start(0).awaitServing();
            TestCluster.Node second = cluster.start(0);
            try (Load load = new Load(cluster)) {
                load.awaitProgress();

                List.of(first.database, second.database).forEach(Relay::hold);
                awaitHealth(first, 503, "database is away");
                cluster.cutPowerOfAllSigns();
                cluster.wall.awaitLine(2, "only once", first.process);
                cluster.hall.awaitScreen(2, "only once");
                assertThat(first.api()
                                .call(
                                        "PUT",
                                        "/api/notices/api",
                                        "{'to':'s1','text':'Not stored','from':'2099-01-01T00:00'}")
                                .status())
                        .isEqualTo(503);
                first.database.cut();
                second.database.cut();
                awaitHealth(first, 200, "UP");
                load.awaitProgress();

                cluster.zooKeeper.stop();
                awaitHealth(first, 503, "ZooKeeper is away");
                first.process.awaitLog("ZooKeeper is away");
                load.awaitProgress();
                assertThat(first.process.log()).doesNotContain("lost");
                assertThat(second.process.log()).doesNotContain("Serving");
                cluster.zooKeeper.restart();
                awaitHealth(first, 200, "UP");

                // Each node must stand again, whichever of them ZooKeeper has elected now.
                first.process.close();
                second.awaitServing();
                load.awaitProgress();
                load.checkThatNothingIsLostOrRepeated(second);
            }
        }
    }

    @Test
    void neitherANodeWithoutTheDatabaseNorOneOfAnotherElectionKeepsAHealthyOneFromServing() throws Exception {
        try (TestCluster cluster = new TestCluster(TestBroker.Kind.MOSQUITTO, folder)) {
            TestCluster.Node cutOff = cluster.start(0, node -> {
                node.database.hold();
                return node.flags("/signs");
            });
            TestCluster.Node healthy = cluster.start(0).awaitServing();
            cutOff.close();

            TestCluster.Node mistyped = cluster.start(0, node -> node.flags("/other"));

            awaitHealth(mistyped, 503, "is elected elsewhere");
            assertThat(healthy.servesAll()).isTrue();
            assertThat(healthy.process.log()).doesNotContain("lost");
        }
    }

    @Test
    void aStateFolderMovesIntoTheDatabaseWithAllThatWaits() throws Exception {
        Path data = folder.resolve("data");
        try (TestCluster cluster = new TestCluster(TestBroker.Kind.MOSQUITTO, folder);
                MqttUser user = cluster.broker.mqtt()) {
            TestCluster.Node alone =
                    cluster.start(0, node -> List.of("--cluster=" + data)).awaitServing();
            user.ask("signs/gcu/bus1/1", "on the bus");
            user.ask("signs/id/s1", "by id");
            user.ask("notices/storm", "{\"to\":\"s2\",\"text\":\"Storm\"}");
            cluster.wall.signs.get(3).powerOff();
            user.publish("signs/gcu/bus1/3/command", "{\"operation\":\"insertLine\",\"line\":1}");
            Wall.eventually(
                    () -> assertThat(data.resolve("bus1.gcu.state")).content().contains("insertLine"));
            String history = "/api/signs/s1/history?from=2020-01-01T00:00&until=2099-01-01T00:00";
            Wall.eventually(() -> assertThat(alone.api().get(history).body()).contains("by id"));

            String[] move = {
                "move-state", data.toString(), cluster.file.toString(), "--database=" + cluster.database.url()
            };
            assertThat(run(move)).startsWith("1").contains("another application holds");
            alone.process.process.destroy();
            alone.process.process.waitFor();

            assertThat(run(move))
                    .startsWith("0")
                    .contains("history: ", "bus1.gcu: ", "hall.gcu: ", "signs-network.notices: 1 record");
            assertThat(run(move)).contains("nothing is moved", "already");

            List<String> heard = cluster.wall.watch(3);
            cluster.wall.signs.get(3).powerOn();
            cluster.cutPowerOfAllSigns();
            TestCluster.Node node = cluster.start(0).awaitServing();
            cluster.wall.awaitLine(1, "on the bus");
            cluster.hall.awaitScreen(1, "by id");
            cluster.hall.awaitScreen(2, "Storm");
            Wall.eventually(() -> assertThat(heard)
                    .filteredOn(command -> command.startsWith("InsertLine"))
                    .hasSize(1));
            assertThat(node.api().get(history).body()).contains("by id");
        }
    }

    /** The exit code, and what the command printed. */
    private static String run(String... arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        return Cli.run(new SignServer(), out, out, arguments) + " " + log;
    }

    private static void assertSendsOn(TestCluster.Node standby, TestCluster.Node active) {
        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            Client.Answer answer = standby.api().get("/api/signs?to=all");
            assertThat(answer.status()).as(standby.process::tail).isEqualTo(307);
            assertThat(answer.head()).contains(active.process.address() + "api/signs?to=all");
        });
    }

    private static void awaitHealth(TestCluster.Node node, int status, String words) {
        await().atMost(Duration.ofSeconds(90)).untilAsserted(() -> {
            Client.Answer answer = node.api().get("/health?exposureLevel=full");
            assertThat(answer.body()).as(node.process::tail).contains(words);
            assertThat(answer.status()).as(answer.body()).isEqualTo(status);
        });
    }
}
