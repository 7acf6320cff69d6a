package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What happens only once in the life of a JVM: loading the native library, and exiting. */
@EnabledOnOs(OS.LINUX)
class OwnJvmTest {
    @TempDir
    Path folder;

    private String run(Class<?> main, String architecture, String... ports) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dos.arch_full=" + architecture,
                "-Djava.io.tmpdir=" + folder,
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(ports));
        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(java.getInputStream().readAllBytes());
        assertThat(java.waitFor()).as(output).isZero();
        return output;
    }

    static final class WriteToEach {
        public static void main(String[] ports) {
            for (String text : ports) {
                try (Port port = new Heard().open(text)) {
                    port.write(new byte[] {42});
                } catch (IOException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    static final class WriteAtExit {
        public static void main(String[] ports) throws IOException {
            Port port = new Heard().open(ports[0]);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try (port) {
                    for (byte value : Heard.ALL_VALUES.toArray()) {
                        port.write(new byte[] {value});
                        // Paced like a wire, so that the other shutdown hooks have time to do their worst.
                        LockSupport.parkNanos(1_000_000);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
        }
    }

    @Test
    void withoutTheLibraryLocalPortsNameTheRemedyAndNetworkPortsWork() throws Exception {
        Heard device = new Heard();
        try (FarEnd adapter = PortKind.PTY.open(new Heard());
                FarEnd server = PortKind.RFC2217.open(device)) {
            // Twice, because the JVM throws another error for a class that has failed before.
            String output = run(WriteToEach.class, "none", adapter.port(), adapter.port(), server.port());
            assertThat(output.lines().filter(line -> line.contains("-Djava.io.tmpdir=")))
                    .as(output)
                    .hasSize(2);
            device.expect(Bytes.of(42));
        }
    }

    @Test
    void aLocalPortOutlivesTheStartOfShutdown() throws Exception {
        Heard device = new Heard();
        try (FarEnd adapter = PortKind.PTY.open(device)) {
            assertThat(run(WriteAtExit.class, "", adapter.port())).doesNotContain("Exception");
            device.expect(Heard.ALL_VALUES);
        }
    }

    @Test
    void aPortThatAnotherProgramHoldsIsBusy() throws Exception {
        try (FarEnd adapter = PortKind.PTY.open(new Heard())) {
            Port held = new Heard().open(adapter.port());
            try (held) {
                assertThat(run(WriteToEach.class, "", adapter.port())).contains("is busy");
            }
        }
    }
}
