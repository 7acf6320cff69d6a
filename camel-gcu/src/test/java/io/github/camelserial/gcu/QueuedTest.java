package io.github.camelserial.gcu;

import static io.github.camelserial.gcu.SignsTestSupport.awaitShown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.error.StateNotStoredException;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.common.testkit.MortalRepository;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Inputs;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.ReadInputs;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code waitFor=queued}, message ids and the event {@code completed}. */
class QueuedTest {

    private static final String ONE = SignsTestSupport.ONE;
    private static final String TWO = SignsTestSupport.TWO;
    private static final String ALL = SignsTestSupport.ALL;
    private static final String QUEUED = "&waitFor=queued";
    private static final String ID = GcuConstants.MESSAGE_ID;
    private static final InsertLine INSERT = new InsertLine(0, 0);

    @TempDir
    Path folder;

    private final SimulatedSign one = SignsTestSupport.sign(1, 8, true);
    private final SimulatedSign two = SignsTestSupport.sign(2, 8, true);
    private final SimulatedSign unnamed = SignsTestSupport.sign(9, 8, true);
    private volatile Instant now = Instant.parse("2030-01-31T12:00:00Z");

    private Host host(Object state) {
        return new Host(state, () -> Moment.of(now), one, two, unnamed);
    }

    private static List<Completed> completions(Host host, String uri) throws Exception {
        return host.consume(uri + "&events=completed", Completed.class);
    }

    private static void setAside(Host host, SimulatedSign sign, String uri) {
        sign.powerOff();
        await().until(() -> host.exchange(uri, new KeepAlive()).getException() instanceof DeviceOfflineException);
    }

    @Test
    void textsAndCommandsWaitForADeadSignInTheirOrderThroughARestart() throws Exception {
        one.powerOff();
        try (Host host = host(folder)) {
            for (Object body : List.of("old", "a", INSERT, List.of(INSERT, new Text(0, 0, "b")), new ReadInputs(0))) {
                assertThat(host.send(ONE + QUEUED, body, ID, "id " + body)).isEqualTo("PENDING");
            }
        }
        try (Host host = host(folder)) {
            List<Completed> ends = completions(host, ONE);
            one.powerOn();
            awaitShown(one, "b\n\na");
            await().untilAsserted(() -> assertThat(ends)
                    .last()
                    .isEqualTo(new Completed("id " + new ReadInputs(0), "ACKNOWLEDGED", new Inputs(0, 0), null)));
            assertThat(ends).extracting(Completed::id).containsSubsequence("id a", "id " + INSERT);
        }
    }

    @Test
    void aTextThatWasUnderWayWhenItsSignDiedGivesWayToANewerOne() throws Exception {
        try (Host host = host(null)) {
            List<Completed> ends = completions(host, ONE);
            host.send(ONE, "first");
            one.powerOff();
            host.send(ONE + QUEUED, "old", ID, "old");
            // It is answered during the first try, so the next text finds the old one under way.
            host.exchange(ONE + "&operation=readState", "");
            host.send(ONE + QUEUED, "new", ID, "new");

            await().untilAsserted(
                            () -> assertThat(ends).containsExactly(new Completed("old", "SUPERSEDED", null, null)));
            one.powerOn();
            awaitShown(one, "new");
        }
    }

    @Test
    void anUrgentCoverPassesQueuedCommandsAndAFullBacklog() throws Exception {
        try (Host host = host(folder)) {
            List<Completed> ends = completions(host, ONE);
            host.send(ONE, "departures");
            setAside(host, one, ONE);
            for (int number = 0; number < 1000; number++) {
                host.send(ONE + QUEUED, new ReadInputs(0));
            }
            assertThat(host.exchange(ONE + QUEUED + "&layer=9", "usual").getException())
                    .isInstanceOf(QueueFullException.class);
            for (String text : List.of("drill", "EVACUATE")) {
                assertThat(host.send(ONE + QUEUED + "&layer=9&priority=high", text, ID, text))
                        .isEqualTo("PENDING");
            }
            one.powerOn();

            await().untilAsserted(() -> assertThat(ends)
                    .startsWith(
                            new Completed("drill", "SUPERSEDED", null, null),
                            new Completed("EVACUATE", "ACKNOWLEDGED", null, null)));
            awaitShown(one, "EVACUATE");
        }
    }

    @Test
    void anUrgentCoverToAllPassesBroadcastsThatWaitAndBlocksNone() throws Exception {
        String cover = QUEUED + "&layer=9&priority=high";
        try (Host host = host(null)) {
            List<Completed> ends = completions(host, ALL);
            for (int round = 0; round < 2; round++) {
                host.send(ONE + QUEUED, Collections.nCopies(100, new ReadInputs(0)));
                host.send(ALL + QUEUED, new Text(0, 0, "to all"), ID, "command " + round);
                if (round == 1) {
                    // This one is behind the command, and the cover to all has to follow it.
                    host.send(TWO + QUEUED + "&layer=9", "own");
                }
                host.send(ALL + cover, "cover " + round, ID, "cover " + round);
                int count = 2 * round + 2;
                await().until(() -> ends.size() == count);
            }
            assertThat(ends).extracting(Completed::id).containsExactly("cover 0", "command 0", "command 1", "cover 1");
            awaitShown(two, "cover 1");
        }
    }

    @Test
    void completedGoesOnlyToConsumersThatNameItAndCarriesItsTime() throws Exception {
        try (Host host = host(null)) {
            List<Object> usual = host.consume(ONE, Object.class);
            Instant before = Instant.now();
            String exchangeId = host.exchange(ONE + QUEUED, "a").getExchangeId();
            // Behind the text in the sign's order.
            host.send(ONE, new KeepAlive());
            Instant between = Instant.now();
            CompletableFuture<Message> late = new CompletableFuture<>();
            RouteBuilder.addRoutes(
                    host.context,
                    route -> route.from(ONE + "&events=completed&json=true")
                            .process(exchange -> late.complete(exchange.getIn().copy())));
            Message event = late.get(30, TimeUnit.SECONDS);
            assertThat(event.getBody())
                    .isEqualTo("{\"event\":\"completed\",\"id\":\"" + exchangeId + "\",\"outcome\":\"ACKNOWLEDGED\"}");
            assertThat(event.getHeader(GcuConstants.TIME, Instant.class)).isBetween(before, between);
            assertThat(usual).noneMatch(Completed.class::isInstance);
        }
    }

    @Test
    void anIdCountsOnceAlsoAfterARestartAndHoweverTheMessageIsSent() {
        try (Host host = host(folder)) {
            assertThat(host.send(ONE, "a", ID, "text")).isEqualTo("ACKNOWLEDGED");
            assertThat(host.send(ONE, INSERT, ID, "insert".getBytes(StandardCharsets.UTF_8)))
                    .isEqualTo("ACKNOWLEDGED");
            assertThat(host.send(TWO, "b", ID, "text")).as("another sign").isEqualTo("ACKNOWLEDGED");
        }
        try (Host host = host(folder)) {
            assertThat(host.send(ONE + QUEUED, INSERT, ID, "insert")).isEqualTo("UNCHANGED");
            assertThat(host.send(ONE + "&waitFor=accepted", "other", ID, "text"))
                    .isEqualTo("UNCHANGED");
            host.drain();
            awaitShown(one, "\na");
        }
    }

    @Test
    void aCommandThatFailedUnsentCanBeRedeliveredWithItsId() {
        try (Host host = host(folder)) {
            host.send(ONE, "a");
            setAside(host, one, ONE);
            assertThat(host.exchange(ONE, INSERT, ID, "m").getException()).isInstanceOf(DeviceOfflineException.class);
            one.powerOn();
            await().until(() -> host.exchange(ONE, new KeepAlive()).getException() == null);
            assertThat(host.send(ONE, INSERT, ID, "m")).isEqualTo("ACKNOWLEDGED");
            awaitShown(one, "\na");
        }
    }

    @Test
    void theIdsAreBoundedAndAWriteDoesNotGrowWithThem() throws IOException {
        try (Host host = host(folder)) {
            IntStream.range(0, 1100).forEach(i -> host.send(ONE + "&waitFor=accepted", "a", ID, i));
        }
        assertThat(Files.readAllLines(folder.resolve("bus1.gcu.state"))).allMatch(line -> line.length() < 1200);
        try (Host host = host(folder)) {
            assertThat(host.send(ONE + QUEUED, "a", ID, 100)).isEqualTo("UNCHANGED");
            assertThat(host.send(ONE + QUEUED, "a", ID, 0)).isEqualTo("PENDING");
        }
    }

    @Test
    void aQueuedMessageIsGivenUpWhenItExpires() throws Exception {
        try (Host host = host(null)) {
            List<Completed> ends = completions(host, ONE);
            setAside(host, one, ONE);
            host.send(ONE + QUEUED, "a");
            host.send(ONE + QUEUED, INSERT, ID, "short", GcuConstants.EXPIRES, now.plusSeconds(5));
            host.send(ONE + QUEUED, INSERT, ID, "long", GcuConstants.EXPIRES, now.plusSeconds(6));
            now = now.plusSeconds(5);
            await().untilAsserted(() -> assertThat(ends)
                    .singleElement()
                    .satisfies(end -> assertThat(end.id() + end.error()).contains("short", "expired")));
            one.powerOn();
            host.drain();
            awaitShown(one, "\na");
        }
    }

    @Test
    void aDeadSignsBacklogIsBoundedAndLeavesTheBusToTheOthers() throws Exception {
        try (Host host = host(null)) {
            host.buses.addBus("bus1", "sim:?baudRate=921600&queueSize=3");
            setAside(host, one, ONE);
            IntStream.range(0, 3).forEach(i -> host.send(ONE + QUEUED, new SetOutputs(i)));
            assertThat(host.exchange(ONE + QUEUED, new SetOutputs(3)).getException())
                    .isInstanceOf(QueueFullException.class)
                    .hasMessageContaining("backlog");
            CompletableFuture<String> blocked = CompletableFuture.supplyAsync(
                    () -> host.send(ONE + QUEUED + "&blockWhenFull=true", new SetOutputs(4)));
            assertThat(host.send(TWO + "&blockWhenFull=true", "b")).isEqualTo("ACKNOWLEDGED");
            assertThat(blocked).isNotDone();
            one.powerOn();
            assertThat(blocked.get(30, TimeUnit.SECONDS)).isEqualTo("PENDING");
            await().until(() -> one.outputs() == 4);
        }
    }

    @Test
    void aTextThatHasGoneToAllDoesNotGoAgainAfterARestartOfTheRoutes() {
        try (Host host = host(null)) {
            // The port is still opening, so the text is kept before it has its turn.
            host.send(ALL + "&waitFor=accepted", "Strike");
            awaitShown(unnamed, "Strike");
            host.drain();
            host.template.stop();
            host.template.start();
            List<GcuCommand> seen = SignsTestSupport.watch(unnamed);
            host.send(ALL + "&line=1", "second line");
            host.send(ONE, "own");
            assertThat(seen).doesNotContain(new Text(0, 0, "Strike"));
        }
    }

    @Test
    void aTextThatWasReplacedWhileItWaitedIsNeitherSentNorReportedAfterARestart() throws Exception {
        try (Host host = host(folder)) {
            host.send(ONE, "departures");
            host.wire().unplug();
            host.send(ONE + QUEUED + "&layer=9", "FIRE");
            host.send(ONE + QUEUED + "&layer=9", "");
            host.send(ONE + QUEUED + "&line=0", "later departures");
        }
        List<GcuCommand> seen = SignsTestSupport.watch(one);
        try (Host host = host(folder)) {
            List<Shown> states = host.consume(ONE + "&events=shown", Shown.class);
            await().until(() -> states.stream().anyMatch(Shown::confirmed));
            assertThat(states).extracting(Shown::text).containsOnly("later departures");
            assertThat(seen).doesNotContain(new Text(0, 0, "FIRE"));
        }
    }

    @Test
    void aStopWithoutAStoreSaysWhatIsLost() {
        one.powerOff();
        try (CapturedLog log = new CapturedLog()) {
            try (Host host = host(null)) {
                host.send(ONE + QUEUED, "a");
                host.send(ONE + QUEUED, new SetOutputs(1));
            }
            assertThat(log.warnings()).anyMatch(line -> line.contains("2 queued message(s) on bus bus1"));
        }
    }

    @Test
    void aTextThatWaitsForADeadSignGivesWayAndIsReported() throws Exception {
        one.powerOff();
        List<GcuCommand> seen = SignsTestSupport.watch(one);
        try (Host host = host(folder)) {
            List<Shown> states = host.consume(ONE + "&events=shown", Shown.class);
            host.send(ONE + QUEUED, "first");
            setAside(host, one, ONE);
            IntStream.range(0, 50).forEach(i -> host.send(ONE + QUEUED, "text " + i));
            assertThat(host.buses.bus("bus1").status().line().queueDepth()).isEqualTo(1);
            await().untilAsserted(() -> assertThat(states).last().isEqualTo(new Shown(false, "text 49", 0, false)));
            one.powerOn();
            awaitShown(one, "text 49");
            assertThat(seen).filteredOn(Text.class::isInstance).containsOnly(new Text(0, 0, "text 49"));
        }
    }

    @Test
    void anEmergencyTextForAllDoesNotWaitForADeadSignsBacklog() {
        try (Host host = host(folder)) {
            setAside(host, one, ONE);
            host.send(ONE + QUEUED, "a");
            host.send(ONE + QUEUED, INSERT);
            host.send(TWO, "b");
            assertThat(host.send(ALL + "&layer=9", "EVACUATE")).isEqualTo("SENT");
            awaitShown(two, "EVACUATE");
            awaitShown(unnamed, "EVACUATE");
            one.powerOn();
            awaitShown(one, "EVACUATE");
            host.send(ALL + "&layer=9", "");
            awaitShown(one, "\na");
        }
    }

    @Test
    void aBroadcastKeepsItsPlaceInEachLogThroughARestart() throws Exception {
        try (Host host = host(folder)) {
            setAside(host, one, ONE);
            host.send(ONE + QUEUED, "a");
            host.send(ALL, INSERT);
            host.wire().unplug();
            host.send(TWO + QUEUED, "b");
            host.send(ALL + QUEUED, INSERT, ID, "all");
            host.send(ONE + QUEUED, new Text(0, 0, "top"));
            host.send(TWO + QUEUED, new Text(0, 0, "top"));
        }
        one.powerOn();
        try (Host host = host(folder)) {
            List<Completed> ends = completions(host, ALL);
            awaitShown(one, "top\n\na");
            awaitShown(two, "top\nb");
            await().untilAsserted(() -> assertThat(ends).containsExactly(new Completed("all", "SENT", null, null)));
        }
    }

    @Test
    void aMoveWhoseAnswerIsLostTakesEffectOnce() throws Exception {
        try (Host host = host(folder)) {
            List<Completed> ends = completions(host, ONE);
            host.send(ONE, "a");
            List<GcuCommand> seen = new CopyOnWriteArrayList<>();
            one.observe(command -> {
                seen.add(command);
                host.wire().faults(command.equals(INSERT) ? Faults.parse("lost=1", 1) : Faults.NONE);
            });
            host.wire().tap((fromHost, bytes, nanos) -> {
                if (fromHost) {
                    host.wire().faults(Faults.NONE);
                }
            });
            host.send(ONE + QUEUED, INSERT, ID, "m");
            await().untilAsserted(() -> assertThat(ends).containsExactly(new Completed("m", "SENT", null, null)));
            host.send(ONE, new Text(0, 7, "end"));
            awaitShown(one, "\na\n\n\n\n\n\nend");
            assertThat(seen).containsOnlyOnce(INSERT);
        }
    }

    @Test
    void aCommandThatCannotBeStoredIsNotTakenAndHoldsUpNoText() {
        MortalRepository repository = new MortalRepository();
        try (Host host = host(repository)) {
            host.send(ONE, "a");
            repository.dieAfter(0);
            assertThat(host.exchange(ONE + QUEUED, INSERT, ID, "m").getException())
                    .isInstanceOf(StateNotStoredException.class)
                    .hasMessageContaining("insertLine is not sent");
            host.exchange(ONE + QUEUED + "&line=3", "b");
            awaitShown(one, "a\n\n\nb");
            repository.dieAfter(Integer.MAX_VALUE);
            assertThat(host.send(ONE + QUEUED, INSERT, ID, "m")).isEqualTo("PENDING");
            awaitShown(one, "\na\n\n\nb");
        }
    }

    /** The sender is a broker: it delivers again, in order, all from the first message that was not acknowledged. */
    @Test
    void aKillAtAnyWriteLosesNothingAndRepeatsNothing() {
        List<Object> bodies = List.of("a", INSERT, List.of(new Text(0, 0, "b"), INSERT, INSERT), INSERT);
        boolean killed = true;
        for (int writes = 0; killed; writes++) {
            MortalRepository repository = new MortalRepository();
            repository.dieAfter(writes);
            int acknowledged = 0;
            try (Host host = host(repository)) {
                while (acknowledged < bodies.size()
                        && !host.exchange(ONE + QUEUED, bodies.get(acknowledged), ID, acknowledged)
                                .isFailed()) {
                    acknowledged++;
                }
                await().until(() -> repository.isDead()
                        || host.buses.bus("bus1").status().line().queueDepth() == 0);
            }
            killed = repository.isDead();
            repository.dieAfter(Integer.MAX_VALUE);
            try (Host host = host(repository)) {
                // A broker may also have lost the last acknowledgement.
                for (int i = Math.max(0, acknowledged - 1); i < bodies.size(); i++) {
                    host.send(ONE + QUEUED, bodies.get(i), ID, i);
                }
                host.drain();
                await().untilAsserted(() -> assertThat(host.template.requestBody(ONE, new ReadState()))
                        .isEqualTo(new DeviceState(true, "\n\n\nb\na", 0, true, List.of())));
                assertThat(SignsTestSupport.shown(one)).isEqualTo("\n\n\nb\na");
            }
        }
    }

    /** The sample is what the first release of the format wrote. It must never be changed. */
    @Test
    void version2OpensWhole() throws Exception {
        try (InputStream sample = getClass().getResourceAsStream("/version-2.state")) {
            Files.copy(sample, folder.resolve("bus1.gcu.state"));
        }
        try (Host host = host(folder)) {
            List<Completed> ends = completions(host, ONE);
            awaitShown(one, "top\nx\na\nStrike");
            awaitShown(two, "\nb\n\nStrike");
            assertThat(host.send(TWO, "again", ID, 3)).isEqualTo("UNCHANGED");
            await().untilAsserted(
                            () -> assertThat(ends).extracting(Completed::id).containsExactly("text", "list"));
            now = now.plus(Duration.ofHours(1));
            awaitShown(one, "top\nx\nover\nStrike");
            assertThat(folder.resolve("bus1.gcu.state.damaged")).doesNotExist();
        }
    }
}
