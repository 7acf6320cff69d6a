package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the tool says of a wrong argument, a wrong text or a server in the wrong mode. */
class MistakesTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            send gcu:b?pasword=s3cret x --bus b=sim:                     | unknown option pasword
            send linax:b?address=1&pin=s3cret x --bus b=sim:             | unknown option pin
            send timetable:f?secretQuery=s3cret x --bus b=sim:           | is not the URI of a device
            send gcu:b?address=1 x --bus b=tcp://me:s3cret@127.0.0.1:1   | must be a host and a port
            send gcu:b?address=1 x --bus tcp://me:s3cret@127.0.0.1:1     | --bus
            send gcu:b?address=1 x --bus b=sim: --pasword=s3cret         | --pasword
            send gcu:b?address=1 x --bus b=sim: --pasword s3cret         | --pasword
            send gcu:b?address=1 x --bus --pasword=s3cret                | --pasword
            simulate gcu --port ssh://me:s3cret@127.0.0.1                | ssh://
            survey gcu:b?pin=s3cret --bus sim:                           | unknown option pin
            """)
    void anErrorLeavesTheSecretOut(String arguments, String words) {
        Run run = Run.of("", arguments.split(" "));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString() + run.out).contains(words).doesNotContain("s3cret");
    }

    @ParameterizedTest
    @CsvSource({"timetable:feed.zip?stop=a&secertHeaders=s3cret, secertHeaders", "seda:a?pin=s3cret, pin"})
    void aMisspeltOptionInARouteIsNamedWithoutItsValue(String uri, String option) throws Exception {
        Path routes = Files.writeString(folder.resolve("r.yaml"), "- from: {uri: '" + uri + "', steps: [log: x]}");
        Run run = Run.of("", "run", routes.toString());
        assertThat(run.err.toString()).contains("unknown option " + option).doesNotContain("s3cret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcu:b?address=1", "gtd:b", "meandr:b?address=1", "linax:b?address=1", "keypad:b?key=1"})
    void aTextOfEndlessAccentsHasAnOutcome(String uri) {
        Run run = Run.of("", "send", uri, "a" + "\u0301\u0316".repeat(500_000), "--bus", "b=sim:");
        assertThat(run.exitCode()).isIn(0, 2);
        assertThat(run.out.toString() + run.err).containsPattern("outcome|serialctl: ");
    }

    @Test
    void aSurveyThroughAServerInTelnetModeNamesRawModeAndRecommendsNothing() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Run run = Run.start(
                        "survey",
                        "gcu",
                        "--bus=tcp://127.0.0.1:" + server.getLocalPort(),
                        "--timeout=2s",
                        "--out=" + folder.resolve("s"));
                Socket host = server.accept()) {
            host.getOutputStream().write(Bytes.hex("ff fb 03 ff fb 00 ff fd 00").toArray());
            assertThat(run.exitCode()).isOne();
            assertThat(run.err.toString()).contains("Telnet", "raw mode");
            assertThat(run.out.toString()).isEmpty();
        }
    }
}
