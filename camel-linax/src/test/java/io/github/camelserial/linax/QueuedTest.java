package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.common.testkit.MortalRepository;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Identify;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.Read;
import io.github.camelserial.linax.protocol.ReadClock;
import io.github.camelserial.linax.protocol.ReadRaw;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.SelfTest;
import io.github.camelserial.linax.protocol.SetClock;
import io.github.camelserial.linax.protocol.Stamp;
import io.github.camelserial.linax.protocol.TakeBackup;
import io.github.camelserial.linax.protocol.Write;
import io.github.camelserial.linax.protocol.WriteRaw;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A recorder prints what it is sent, so its paper shows whatever is lost or repeated. */
class QueuedTest {

    private static final String RECORDER = "linax:bus1?address=1&timeout=40ms&guardTime=0";
    private static final String PATIENT = "linax:bus1?address=1&timeout=5s";
    private static final String QUEUED = RECORDER + "&waitFor=queued";
    private static final String EVENTS = RECORDER + "&events=completed";
    private static final String ID = LinaxConstants.MESSAGE_ID;

    @TempDir
    Path folder;

    private SimulatedRecorder recorder = new SimulatedRecorder(1);

    private Host host(Object state) {
        return new Host(state, Clocks.SYSTEM, recorder);
    }

    private List<String> printed() {
        return recorder.printed().stream().map(line -> line.text().strip()).toList();
    }

    @Test
    void theOneTryOfAPrintIsNotSpentOnARecorderThatIsOff() {
        recorder.powerOff();
        try (Host host = host(folder)) {
            host.send(QUEUED, "first");
            host.send(QUEUED, "second");
            await().until(() ->
                    host.exchange(RECORDER, new SelfTest()).getException() instanceof DeviceOfflineException);
        }
        recorder.powerOn();
        try (Host host = host(folder)) {
            host.exchange("linax:bus1?address=2&timeout=10ms", new SelfTest());
            await().untilAsserted(() -> assertThat(printed()).containsExactly("first", "second"));
        }
    }

    @Test
    void aPrintWhoseAnswerIsLostIsReportedAndNotRepeated() throws Exception {
        try (Host host = host(folder)) {
            List<Completed> ends = host.consume(EVENTS, Completed.class);
            host.wire().tap((fromHost, bytes, nanos) -> {
                if (fromHost && bytes.toLatin1().contains("first")) {
                    recorder.loseNextAnswer();
                }
            });
            host.send(QUEUED, "first", ID, 1);
            host.send(QUEUED, "second", ID, 2);
            await().until(() -> ends.size() == 2);
            assertThat(ends.get(0).error()).contains("the outcome is unknown");
            assertThat(host.send(QUEUED, "first", ID, 1)).isEqualTo("UNCHANGED");
            await().untilAsserted(() -> assertThat(printed()).containsExactly("first", "second"));
        }
    }

    @Test
    void aQueryThatARecorderWhichIsThereNeverAnswersIsGivenUp() throws Exception {
        try (Host host = host(null)) {
            List<Completed> ends = host.consume(EVENTS, Completed.class);
            AtomicInteger tries = new AtomicInteger();
            host.wire().tap((fromHost, bytes, nanos) -> {
                // A self-test, which is the probe, has six bytes.
                if (fromHost && bytes.length() > 6) {
                    tries.incrementAndGet();
                    recorder.loseNextAnswer();
                }
            });
            host.send(QUEUED, new ReadClock(), ID, "clock");
            host.send(QUEUED, new SelfTest(), ID, "test");
            host.drain();
            await().until(() -> ends.size() == 2);
            assertThat(ends.get(0).error()).contains("readClock", "no answer");
            assertThat(ends.get(1).reply()).isEqualTo(new SelfTest.Report(true));
            assertThat(tries).hasValueBetween(15, 18);
        }
    }

    @Test
    void anOrderlyStopInTheMiddleOfABacklogLosesNothing() throws Exception {
        List<String> lines = List.of("a", "b", "c", "d", "e", "f");
        try (Host host = host(folder)) {
            host.wire().unplug();
            lines.forEach(line -> host.send(PATIENT + "&waitFor=queued", line));
        }
        // Each life stops at another point: after a probe, during a print, or behind it.
        for (int life = 0; life < 9; life++) {
            try (Host host = host(folder)) {
                host.wire().faults(Faults.parse("latency=5ms", 1));
                CountDownLatch frames = new CountDownLatch(1 + life % 3);
                host.wire().tap((fromHost, bytes, nanos) -> frames.countDown());
                host.context.addService(host.context.getEndpoint(PATIENT).createProducer());
                await().pollInterval(Duration.ofMillis(1))
                        .until(() -> frames.getCount() == 0 || printed().size() == lines.size());
            }
        }
        try (Host host = host(folder)) {
            host.send(PATIENT, new SelfTest());
            await().untilAsserted(() -> assertThat(printed()).isEqualTo(lines));
        }
    }

    @Test
    void aKillAtAnyWritePrintsNothingTwiceAndReportsWhatMayBeLost() throws Exception {
        List<String> lines = List.of("a", "b", "c");
        boolean killed = true;
        for (int writes = 0; killed; writes++) {
            recorder = new SimulatedRecorder(1);
            MortalRepository repository = new MortalRepository();
            repository.dieAfter(writes);
            try (Host host = host(repository)) {
                lines.stream()
                        .allMatch(line -> !host.exchange(QUEUED, line, ID, line).isFailed());
                await().until(() -> repository.isDead()
                        || host.buses.bus("bus1").status().line().queueDepth() == 0);
            }
            killed = repository.isDead();
            repository.dieAfter(Integer.MAX_VALUE);
            try (Host host = host(repository)) {
                List<Completed> ends = host.consume(EVENTS, Completed.class);
                lines.forEach(line -> host.send(QUEUED, line, ID, line));
                host.send(QUEUED, "end", ID, "end");
                await().until(() -> printed().contains("end")
                        && ends.stream().anyMatch(end -> end.id().equals("end")));
                List<String> unknown = ends.stream()
                        .filter(end -> end.error() != null)
                        .map(Completed::id)
                        .toList();
                assertThat(unknown).hasSizeLessThan(2);
                assertThat(ends).noneMatch(end -> String.valueOf(end.error()).contains("Nothing was sent"));
                assertThat(printed()).isSorted().doesNotHaveDuplicates();
                assertThat(lines).allMatch(line -> printed().contains(line) || unknown.contains(line));
            }
        }
    }

    @Test
    void eachCommandGoesOutAfterARestartAsItWouldHaveBefore() {
        Object backup;
        try (Host host = host(null)) {
            backup = host.template.requestBody(PATIENT, new TakeBackup());
        }
        List<Object> commands = List.of(
                new Print("Zone 1 °C", Stamp.TIME),
                new Write(Parameters.ADDRESS.name(), 1),
                new Read(Parameters.ADDRESS.name()),
                new SetClock(LocalDateTime.parse("2030-01-31T12:00:00")),
                new ReadRaw(0x10, 0, 2),
                new WriteRaw(0x10, 0, Bytes.of(0)),
                new Restore((Backup) backup, true),
                new Identify());
        String uri = "linax:bus1?address=1&hostAddress=7&timeout=5s&allowServiceOperations=true";
        List<List<Bytes>> sent = List.of(new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
        try (Host host = host(null)) {
            host.wire().tap((fromHost, bytes, nanos) -> note(sent.get(0), fromHost, bytes));
            host.send(uri, commands);
        }
        try (Host host = host(folder)) {
            host.wire().unplug();
            host.send(uri + "&waitFor=queued", commands);
        }
        try (Host host = host(folder)) {
            host.wire().tap((fromHost, bytes, nanos) -> note(sent.get(1), fromHost, bytes));
            host.send(PATIENT, new SelfTest());
        }
        assertThat(sent.get(1)).isEqualTo(sent.get(0));
    }

    /** Without self-tests, which are probes. */
    private static void note(List<Bytes> sent, boolean fromHost, Bytes bytes) {
        if (fromHost && bytes.length() > 6) {
            sent.add(bytes);
        }
    }
}
