package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetSocketAddress;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's JSON bodies and bus definitions. */
class ManualSamplesTest {
    @ParameterizedTest
    @CsvSource({
        "docs/gcu.md, gcu:b?address=3&json=true",
        "docs/gtd.md, gtd:b?json=true",
        "docs/keypad.md, keypad:b?json=true",
        "docs/linax.md, linax:b?address=5&operation=restore"
    })
    void theJsonOfADevicesPageIsABodyThatItTakes(String page, String uri) throws IOException {
        assertThat(Docs.codeBlocks(page, "json")).isNotEmpty().allSatisfy(body -> {
            Run run = Run.of(body, "send", uri, "--bus=b=sim:");

            assertThat(run.exitCode()).as(run.err.toString()).isZero();
            assertThat(run.out.toString()).containsAnyOf("ACKNOWLEDGED", "SENT", "UNCHANGED");
        });
    }

    @Test
    void theMeandrSampleFindsItsDisplayBySerialNumber() throws IOException {
        SimulatedWire wire = new SimulatedWire();
        wire.add(new SimulatedDisplay(3));
        try (SimulatorServer server =
                new SimulatorServer(wire, LineSettings.of(9600, "8N2"), new InetSocketAddress("127.0.0.1", 0))) {
            Run run = Run.of(
                    Docs.codeBlocks("docs/meandr.md", "json").get(0),
                    "send",
                    "meandr:b?address=all&json=true&allowServiceOperations=true&timeout=5s",
                    "--bus=b=" + server.port());

            assertThat(run.out.toString()).as(run.err.toString()).contains("ACKNOWLEDGED");
        }
    }

    @Test
    void everyBusDefinitionIsAValidPort() throws IOException {
        for (String page : Manual.pages()) {
            for (String block : Docs.codeBlocks(page, "properties")) {
                Properties properties = new Properties();
                properties.load(new StringReader(block));
                assertThat(properties.stringPropertyNames())
                        .as(page)
                        .filteredOn(key -> key.startsWith("serialbus."))
                        .allSatisfy(key -> PortSpec.parse(properties.getProperty(key)));
            }
        }
    }
}
