package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.testkit.EveryPortTestSupport;
import io.github.camelserial.linax.protocol.Frame;
import io.github.camelserial.linax.protocol.LinaxDissector;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.ReadClock;
import io.github.camelserial.linax.protocol.Stamp;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinaxOverEveryPortTest extends EveryPortTestSupport {
    private static final String URI = "linax:bus1?address=5&timeout=5s&json=true&allowServiceOperations=true";
    private final SimulatedRecorder recorder = new SimulatedRecorder(5);

    @Override
    protected List<SimulatedRecorder> devices() {
        return List.of(recorder);
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    @Test
    void sendsTheManualsBytes() throws IOException {
        recorder.setValue("blue", -12.5);
        recorder.setValue("green", 100);
        recorder.setValue("violet", 820);
        List<Object> answers =
                """
{"operation":"selfTest"}
{"operation":"identify"}
{"operation":"readRaw","field":30,"offset":0,"count":16}
{"operation":"write","parameter":"system.feed1","value":"20 mm/h"}
{"operation":"write","parameter":"system.password","value":820}
{"operation":"write","parameter":"red.rangeStart","value":-12.5}
{"operation":"setClock","time":"2026-12-20T14:35:00"}
{"operation":"print","text":"Kühlung 4 °C","stamp":"dateTime"}
{"operation":"printerQueue"}
""".lines().map(json -> template.requestBody(URI, json)).toList();

        assertThat(written()).containsExactlyElementsOf(vectors(false));
        assertThat(answers)
                .contains(
                        "{\"passed\":true}",
                        "{\"lines\":0}",
                        "{\"field\":30,\"offset\":0,\"data\":\"c1 48 00 00 00 00 00 00 42 c8 00 00 44 4d 00 00\"}");
        assertThat(answers.get(1).toString()).contains("\"software\":\"01.04\"");
        assertThat(recorder.printed()).containsExactly(new Print("Kühlung 4 °C", Stamp.DATE_TIME));
        assertThat(template.requestBody(URI, new ReadClock(), String.class)).contains("2026-12-20T14:3");
    }

    @Test
    void readsTheManualsAnswers() throws IOException {
        LinaxDissector dissector = new LinaxDissector();
        assertThat(vectors(true))
                .map(hex -> dissector.explain(((Scan.Found<Frame>) Frame.FRAMING.scan(Bytes.hex(hex))).frame(), false))
                .map(meaning -> meaning.name() + " " + meaning.content())
                .containsExactly(
                        "accepted null",
                        "rejected null",
                        "data {field=30, offset=0, count=16, status.blue=-12.5, status.red=0.0, status.green=100.0, status.violet=820.0}",
                        "queue Length[lines=2]");
    }

    private List<String> vectors(boolean answers) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/linax.tsv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(row -> !row.startsWith("#") && row.matches("(accepted|rejected|.*reply).*") == answers)
                    .map(row -> row.substring(row.indexOf('\t') + 1))
                    .toList();
        }
    }
}
