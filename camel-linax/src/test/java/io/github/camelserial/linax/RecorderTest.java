package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.linax.protocol.Alarm;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Fault;
import io.github.camelserial.linax.protocol.InputsChanged;
import io.github.camelserial.linax.protocol.OutputsChanged;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.Read;
import io.github.camelserial.linax.protocol.ReadValues;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.SelfTest;
import io.github.camelserial.linax.protocol.TakeBackup;
import io.github.camelserial.linax.protocol.Values;
import io.github.camelserial.linax.protocol.Write;
import io.github.camelserial.linax.protocol.WriteRaw;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecorderTest extends DeviceTestSupport {
    private static final String FIRST = "linax:bus1?timeout=5s&address=5";
    private static final String SECOND = "linax:bus1?timeout=5s&address=6";
    private static final String SERVICE = "&allowServiceOperations=true";
    private static final String RESTORE = "&operation=restore";
    private final SimulatedRecorder first = new SimulatedRecorder(5);
    private final SimulatedRecorder second = new SimulatedRecorder(6);

    @Override
    protected List<SimulatedRecorder> devices() {
        return List.of(first, second);
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    private Backup backup(String uri) {
        return template.requestBody(uri, new TakeBackup(), Backup.class);
    }

    private String frozen() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/backup-v1.json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void decomposedLettersAndAVersionWithAPointAreRead() throws IOException {
        send(
                FIRST + RESTORE,
                Normalizer.normalize(frozen(), Normalizer.Form.NFD).replace("\"version\": 1", "\"version\": 1.0"));
        assertThat(first.get("red.text")).isEqualTo("Kühlung 1");
    }

    @Test
    void aBackupRestoredToAnotherRecorderMakesThemEqual() {
        first.set("red.text", "Kühlung");
        first.set("green.limit1", 0.1);
        first.set("system.password", 820);
        Backup backup = backup(FIRST + SERVICE);

        assertThat(template.requestBody(SECOND + RESTORE, backup))
                .isEqualTo(new Restore.Report(
                        List.of("red.text", "green.limit1"),
                        List.of("system.password", "system.address", "system.baudRate"),
                        null));
        assertThat(backup(FIRST).settings()).doesNotContainKey("system.password");
        assertThat(send(SECOND + RESTORE, backup.toJson())).isEqualTo("UNCHANGED");

        first.powerOff();
        send(
                "linax:bus1?timeout=100ms&address=6" + RESTORE + SERVICE,
                ("\uFEFF" + Json.writeIndented(backup).replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8));
        backup.settings()
                .forEach((name, value) -> assertThat(second.get(name)).as(name).isEqualTo(value));
    }

    @Test
    void aVersion1BackupOpensWhole() throws IOException {
        send(FIRST + RESTORE + SERVICE, frozen());

        Map<?, ?> settings = (Map<?, ?>) ((Map<?, ?>) Json.parse(frozen())).get("settings");
        assertThat(settings).hasSize(150);
        settings.forEach((name, value) ->
                assertThat(first.get((String) name)).as("%s", name).isEqualTo(value));
    }

    @Test
    void aBadBackupIsRefusedBeforeAnythingIsSent() throws IOException {
        assertThat(failure(FIRST + RESTORE, frozen().replace("\"version\": 1", "\"version\": 3")))
                .hasMessageContaining("newer release");
        assertThat(failure(
                        FIRST + RESTORE, frozen().replace("20 mm/h", "21 mm/h").replace("12 h", "13 h")))
                .hasMessageContainingAll("system.feed1", "intervals.values");
        assertThat(failure(FIRST, frozen())).hasMessageContaining("operation=restore");
        assertThat(written()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
{"operation":"read","parameter":"system.fed1"} | system.feed1
{"operation":"write","parameter":"red.limit1","value":10000} | -1000 to 9999
{"operation":"write","parameter":"status.red","value":1} | read-only
{"operation":"writeRaw","field":29,"data":"00"} | read-only
{"operation":"write","parameter":"system.address","value":1} | allowServiceOperations
""")
    void badInputIsNamed(String json, String named) {
        assertThat(failure(FIRST + "&json=true", json)).hasMessageContaining(named);
        assertThat(written()).isEmpty();
    }

    @Test
    void thePasswordStaysOutOfErrorsAndTexts() throws IOException {
        first.powerOff();
        SerialBusException silence = (SerialBusException)
                failure("linax:bus1?address=5&timeout=50ms&retries=0" + SERVICE, new Write("system.password", 820));
        assertThat(silence.incident().sent().toList()).containsOnly(0x2a);
        assertThat(new Write("system.password", 820) + " " + new Read.Reading("system.password", 820)
                        + new WriteRaw(16, 0, "03 34"))
                .doesNotContain("820", "03 34");
        for (Exception error : List.of(
                failure(
                        SECOND + SERVICE,
                        Map.of("operation", "write", "parameter", "system.password", "value", "8642x")),
                failure(SECOND + SERVICE, Map.of("operation", "writeRaw", "field", 16, "data", "8642x")),
                failure(SECOND + RESTORE, frozen().replace("820", "x8642")))) {
            for (Throwable cause = error; cause != null; cause = cause.getCause()) {
                assertThat(cause.getMessage()).doesNotContain("8642");
            }
        }
    }

    @Test
    void aFullQueueIsWaitedOutWhileOthersUseTheLine() {
        first.holdPrinter(true);
        List<String> lines = IntStream.range(0, 11).mapToObj(i -> "line " + i).toList();
        CompletableFuture<Object> printing = template.asyncRequestBody(FIRST, String.join("\n", lines));
        await().until(() -> written().size() > SimulatedRecorder.QUEUE_SIZE);

        send(SECOND, "Batch 4711 has been started");
        assertThat(second.printed()).map(Print::text).containsExactly("Batch 4711 has", "been started");
        assertThat(printing).isNotDone();

        first.holdPrinter(false);
        printing.join();
        assertThat(first.printed()).map(Print::text).isEqualTo(lines);
    }

    @Test
    void aQueueThatStaysFullSaysHowFarTheTextGot() {
        first.holdPrinter(true);
        assertThat(failure(FIRST + "&printWait=0", "x\n".repeat(10)))
                .isInstanceOf(DeviceRefusedException.class)
                .hasMessageContaining("8 of 10 lines");
    }

    @Test
    void aLineWhoseAnswerIsLostIsNotRepeated() {
        first.loseNextAnswer();
        assertThat(failure("linax:bus1?address=5&timeout=200ms", "a\nb"))
                .isInstanceOf(OutcomeUnknownException.class)
                .hasMessageContaining("line 1 of 2");
        await().untilAsserted(() -> assertThat(first.printed()).map(Print::text).containsExactly("a"));
    }

    @Test
    void aBroadcastReachesAll() {
        assertThat(send("linax:bus1?address=all", "shift")).isEqualTo("SENT");
        await().until(() -> first.printed().size() == 1 && second.printed().size() == 1);
        assertThat(failure("linax:bus1?address=all", new ReadValues())).hasMessageContaining("needs an answer");
    }

    @Test
    void pollingBringsValuesAndEachChangeOnce() throws Exception {
        first.setValue("red", 21.5);
        MockEndpoint values = consume(FIRST + "&pollInterval=20ms&events=values");
        MockEndpoint changes = consume(FIRST + "&events=alarm,inputsChanged,outputsChanged");
        await().until(() -> values.getReceivedCounter() > 0);
        first.setAlarm(Fault.PRINT_HEAD_STUCK, true);
        first.setInput(2, true);
        first.setOutput(4, true);

        List<String> stuck = List.of("printHeadStuck");
        await().untilAsserted(() -> assertThat(bodies(changes))
                .containsExactly(
                        new Alarm(stuck, stuck, List.of()),
                        new InputsChanged(List.of(2)),
                        new OutputsChanged(List.of(4))));
        assertThat(((Values) bodies(values).get(0)).red()).isEqualTo(21.5);
        assertThat(template.requestBody(FIRST, new SelfTest())).isEqualTo(new SelfTest.Report(false));
    }

    @Test
    void theSimulatorsHistoryIsBounded() {
        IntStream.rangeClosed(0, SimulatedRecorder.HISTORY).forEach(i -> first.setValue("blue", i));
        assertThat(first.history()).hasSize(SimulatedRecorder.HISTORY);
        assertThat(first.history().get(0).values()).containsExactly(1.0, 0.0, 0.0, 0.0);
    }
}
