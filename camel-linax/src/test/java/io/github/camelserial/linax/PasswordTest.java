package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.linax.protocol.PasswordMask;
import io.github.camelserial.linax.protocol.Read;
import io.github.camelserial.linax.protocol.SelfTest;
import io.github.camelserial.linax.protocol.TakeBackup;
import io.github.camelserial.linax.protocol.Write;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PasswordTest extends BareRecorderTestSupport {

    /** 4711. */
    private static final String BYTES = "12 67";

    @TempDir
    static Path folder;

    @Override
    protected String busOptions() {
        return "baudRate=115200&capture=" + folder.resolve("capture");
    }

    private static String captured(String direction) throws IOException {
        return Files.readAllLines(folder.resolve("capture")).stream()
                .filter(line -> line.contains(direction))
                .map(line -> line.substring(line.indexOf(direction) + 2))
                .collect(Collectors.joining(" "));
    }

    @Test
    void aCaptureHasNeitherItNorAChecksumThatTellsOfIt() throws IOException {
        send(FIVE + SERVICE, new Write("system.password", 4711));
        send(FIVE + SERVICE, new Read("system.password"));
        send(FIVE + SERVICE, new TakeBackup());

        assertThat(captured("> ")).doesNotContain(BYTES).contains("68 09 09 68 05 00 16 10 00 00 02 2a 2a 81 16");
        assertThat(captured("< ")).doesNotContain(BYTES).contains("68 09 09 68 00 05 15 10 00 00 02 2a 2a 80 16");
    }

    @Test
    void aLateAnswerBringsItIntoNoOtherRecordersError() {
        five.put(0x10, 0, 0x12, 0x67);
        six.powerOff();
        wire().faults(Faults.parse("late=1,delay=700ms", 1));
        failure(FIVE + SERVICE + "&retries=0&guardTime=0", new Read("system.password"));

        SerialBusException other =
                (SerialBusException) failure("linax:bus1?address=6&timeout=1s&retries=0", new SelfTest());

        assertThat(other.getMessage()).doesNotContain(BYTES);
        assertThat(other.incident().received().toString()).contains("10 00 00 02 2a 2a");
    }

    @Test
    void noErrorAboutABodyQuotesIt() {
        Map<String, Object> write = Map.of("operation", "write", "parameter", "system.password", "value", 4711);
        String json = "{\"operation\":\"write\",\"parameter\":\"system.password\",\"value\":%s}";
        for (Object body : List.of(
                List.of(List.of(write)),
                json.formatted("O4711"),
                json.formatted("4711x"),
                json.formatted("\"4,711\""),
                json.formatted("[4711]"),
                "[[" + json.formatted("4711") + "]]")) {
            for (Throwable cause = failure(FIVE + SERVICE + "&json=true", body);
                    cause != null;
                    cause = cause.getCause()) {
                assertThat(cause.getMessage()).doesNotContain("711");
            }
        }
    }

    @Test
    void itIsHiddenWhereverTheAnswerIsCutAndWhicheverByteIsDamaged() {
        Bytes request = Bytes.hex("a2 05 00 15 10 00 00 02 00 00 00 00 2c 16");
        Bytes answer = Bytes.hex("68 09 09 68 00 05 15 10 00 00 02 12 67 a5 16");
        for (int cut = 0; cut < answer.length(); cut++) {
            for (int damaged = 0; damaged < answer.length(); damaged++) {
                byte[] bytes = answer.toArray();
                bytes[damaged] ^= 0x40;
                Mask mask = new PasswordMask();
                mask.hide(true, request);
                Bytes shown = mask.hide(false, Bytes.copyOf(bytes).slice(0, cut))
                        .concat(mask.hide(false, Bytes.copyOf(bytes).slice(cut)));
                assertThat(shown.slice(11, 13)).as("%s", shown).hasToString("2a 2a");
            }
        }
    }

    @Test
    void otherTrafficIsLeftAsItIs() {
        Mask mask = new PasswordMask();
        Bytes traffic = Bytes.hex("a2 05 00 15 10 00 00 02 00 00 00 00 2c 16 a2 05 00 15 11 00 00 02 00 00 00 00 2d 16"
                + " 68 09 09 68 00 05 15 11 00 00 02 12 67 a6 16 68 08 08 68 05 00 16 10 00 02 01 04 32 16");
        assertThat(mask.hide(false, traffic)).isEqualTo(traffic);
    }
}
