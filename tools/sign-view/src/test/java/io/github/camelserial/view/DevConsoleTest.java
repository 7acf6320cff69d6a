package io.github.camelserial.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.console.DevConsole;
import org.apache.camel.console.DevConsoleRegistry;
import org.apache.camel.util.json.JsonObject;
import org.junit.jupiter.api.Test;

/** The developer console tells what the view does. Here camel-console finds it, and a real component fills it. */
class DevConsoleTest extends DeviceTestSupport {

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(new SimulatedSign(3));
    }

    @Override
    protected CamelContext createCamelContext() throws Exception {
        CamelContext camel = super.createCamelContext();
        camel.setDevConsole(true);
        return camel;
    }

    @Test
    void camelFindsItAndItTellsWhatASignShows() {
        send("gcu:bus1?address=3&layer=2&validFor=1h", "Lift \"A\"\nclosed");
        DevConsoleRegistry registry = DevConsoleRegistry.get(context);
        registry.loadDevConsoles();
        DevConsole console = registry.getConsole("serialbus").orElseThrow();

        assertThat((String) console.call(DevConsole.MediaType.TEXT))
                .hasLineCount(3)
                .contains("gcu 3 on bus bus1: UP", "Layer 2 until ", "confirmed: \"Lift \\\"A\\\"\\nclosed\"");
        assertThat(((JsonObject) console.call(DevConsole.MediaType.JSON)).toJson())
                .contains("\"layer\":2", "\"confirmed\":true", "\"port\":\"sim:\"");
    }

    @Test
    void itListsTheFaultsOfASign() {
        send("gcu:bus1?address=3&pollInterval=20ms", "A text that is wider than the sign's 32 characters");
        DevConsoleRegistry registry = DevConsoleRegistry.get(context);
        registry.loadDevConsoles();
        DevConsole console = registry.getConsole("serialbus").orElseThrow();

        await().untilAsserted(() -> assertThat((String) console.call(DevConsole.MediaType.TEXT))
                .contains("Fault: the text on page 0, line 0 is cut"));
        assertThat(((JsonObject) console.call(DevConsole.MediaType.JSON)).toJson())
                .contains("\"kind\":\"textCut\"");
    }
}
