package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.server.RunningServer;
import io.github.camelserial.server.ServerProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two nodes from the built archive, each in a process of its own. The broker and the signs are in this one. */
@DisabledOnOs(OS.WINDOWS)
class FailoverIT {

    private static final int SIGNS = 12;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MOSQUITTO"})
    void afterAKillUnderLoadAndAPowerCutEverySignIsOnItsLastText(TestBroker.Kind kind) throws Exception {
        List<String> program = ServerProcess.unpack(folder);
        try (Wall wall = new Wall(SIGNS);
                TestBroker broker = new TestBroker(kind, folder).start();
                MqttUser user = broker.mqtt()) {
            List<String> arguments = broker.arguments(
                    wall.bus(),
                    wall.listed(""),
                    "--device=gcu:bus1?address=1&validFor=2s&fallbackText=See notices",
                    "--cluster=" + folder.resolve("cluster"));
            Map<Integer, String> last = new TreeMap<>();
            try (RunningServer active = new ServerProcess(folder, program, arguments).awaitLog("Serving bus bus1");
                    RunningServer standby = new ServerProcess(folder, program, arguments).awaitLog("Ready.")) {
                // One sign after the other gets its last text: some well before the kill, some around it, some after.
                for (int round = 0; round < 40 * SIGNS; round++) {
                    for (int address = 1 + round / 40; address <= SIGNS; address++) {
                        last.put(address, "text " + round + " for " + address);
                        user.publish("signs/gcu/bus1/" + address, last.get(address));
                    }
                    if (round == 20 * SIGNS) {
                        assertThat(standby.log()).doesNotContain("Serving");
                        wall.awaitLine(2, last.get(2));
                    } else if (round == 20 * SIGNS + 40) {
                        active.close();
                    }
                }
                last.put(1, "See notices");
                standby.awaitLog("Serving bus bus1");
                last.forEach(wall::awaitLine);

                wall.signs.values().forEach(SimulatedSign::powerCycle);
                last.forEach(wall::awaitLine);
                assertThat(wall.mostHosts).hasValue(1);
            }
        }
    }
}
