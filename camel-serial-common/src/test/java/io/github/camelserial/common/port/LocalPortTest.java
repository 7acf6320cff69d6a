package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fazecast.jSerialComm.SerialPort;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.common.testkit.PseudoTerminal;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class LocalPortTest {
    private final Heard host = new Heard();

    /** No terminal here has an RS-485 mode, so this reads the fields from which the native code sets it. */
    private static List<Object> configured(String options, String... fields) throws ReflectiveOperationException {
        SerialPort port = SerialPort.getCommPort("/dev/null");
        SerialOpener opener =
                (SerialOpener) PortSpec.parse("serial:unused" + options).opener(null);
        NativeLine.configure(port, LineSettings.of(1200, "7E2"), opener.keying());
        List<Object> values = new ArrayList<>();
        for (String name : fields) {
            Field field = SerialPort.class.getDeclaredField(name);
            field.setAccessible(true);
            values.add(field.get(port));
        }
        return values;
    }

    @Test
    void touchesTheRs485ModeOnlyWhenAsked() throws Exception {
        assertThat(configured("", "rs485ModeControlEnabled")).containsExactly(false);
        assertThat(configured("?rs485=false", "rs485ModeControlEnabled", "rs485Mode"))
                .containsExactly(true, false);
        assertThat(configured(
                        "?rs485=true&rtsLead=2ms&rtsTrail=3ms&echo=true",
                        "rs485ModeControlEnabled",
                        "rs485Mode",
                        "rs485DelayBefore",
                        "rs485DelayAfter",
                        "rs485RxDuringTx"))
                .containsExactly(true, true, 2000, 3000, true);
    }

    @Test
    void passesTheLineSettingsOn() throws Exception {
        assertThat(configured("", "baudRate", "dataBits", "parity", "stopBits"))
                .containsExactly(1200, 7, SerialPort.EVEN_PARITY, SerialPort.TWO_STOP_BITS);
    }

    @Test
    void aPortThatIsOpenIsBusy() throws IOException {
        Heard device = new Heard();
        try (FarEnd adapter = PortKind.PTY.open(device);
                Port first = host.open(adapter.port())) {
            assertThatThrownBy(() -> host.open(adapter.port())).hasMessageContaining("is busy; stop the program");
            first.write(new byte[] {1});
            device.expect(Bytes.of(1));
        }
    }

    @Test
    void aPortWithoutRtsSaysSoAndIsClosedAgain() {
        try (FarEnd adapter = PortKind.PTY.open(new Heard())) {
            assertThatThrownBy(() -> host.open(adapter.port() + "?rts=true")).hasMessageContaining("has no RTS line");
            assertThat(adapter.connections()).isZero();
        }
    }

    @Test
    void aMissingPathIsNotSwappedForItsNamesakeInDev(@TempDir Path folder) {
        assertThatThrownBy(() -> host.open("serial:" + folder.resolve("null"))).hasMessageContaining("does not exist");
    }

    @Test
    void aFileIsNotAPort(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("notes"));
        assertThatThrownBy(() -> host.open("serial:" + file)).hasMessageContaining("is not a serial port");
    }

    @Test
    void closingEndsAWriteThatBlocks() throws IOException {
        CompletableFuture<Void> stalled = new CompletableFuture<>();
        CompletableFuture<Void> released = new CompletableFuture<>();
        try (FarEnd adapter = PortKind.PTY.open(bytes -> {
            stalled.complete(null);
            released.join();
        })) {
            Port port = host.open(adapter.port());
            CompletableFuture<Throwable> writing =
                    CompletableFuture.supplyAsync(() -> catchThrowable(() -> port.write(new byte[1 << 20])));
            stalled.join();
            port.close();
            assertThat(writing).succeedsWithin(Duration.ofSeconds(30)).isInstanceOf(IOException.class);
            released.complete(null);
        }
        assertThat(host.losses).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"13, false, dialout", "16, false, is busy", "11, false, is busy", "5, true, is busy", "2, true, plug"})
    void systemErrorsNameTheRemedy(int code, boolean windows, String remedy) {
        assertThat(SerialErrors.explain("port", Heard.LINE, code, windows)).contains(remedy);
    }

    @Test
    void listsPortsButNoPseudoTerminal() throws IOException {
        try (PseudoTerminal terminal = new PseudoTerminal(new Heard())) {
            assertThat(LocalPorts.list())
                    .extracting(LocalPorts.Entry::path)
                    .isSorted()
                    .doesNotContain(terminal.path().toString());
        }
    }

    @Test
    void aWriteThatNothingTakesEndsWithAnError() throws Exception {
        assumeTrue(PseudoTerminal.isSupported());
        CompletableFuture<Void> over = new CompletableFuture<>();
        Heard listener = new Heard();
        try (FarEnd deaf = PortKind.PTY.open(bytes -> over.join());
                Port port = listener.open(deaf.port() + "?dtr=false")) {
            Throwable thrown = catchThrowable(() -> {
                for (int i = 0; i < 10_000; i++) {
                    port.write(new byte[240]);
                }
            });
            over.complete(null);

            assertThat(thrown).hasMessageContaining("has stopped taking bytes");
            assertThat(listener.losses).hasSize(1);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aGettyOrALockFileMakesAPortBusy(@TempDir Path root) throws IOException {
        Path device = Path.of("/dev/null");
        PortHolders holders = new PortHolders(root, root);
        Path stat = Files.createDirectory(root.resolve("999999999")).resolve("stat");
        Files.writeString(stat, "999999999 (mini) com) S 1 7 7 0 -1 0");
        assertThat(holders.of(device)).isNull();

        Files.writeString(root.resolve("LCK..null"), " 999999999\n");
        assertThat(holders.of(device)).isEqualTo("mini) com (process 999999999)");

        Files.writeString(root.resolve("LCK..null"), "12\n");
        Files.writeString(stat, "999999999 (agetty) S 1 7 7 259 7 0");
        assertThat(holders.of(device)).isEqualTo("agetty (process 999999999)");
    }
}
