package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Who uses a bus, and which of its devices count. */
class BusUseTest {

    private static final String ANY = "gcu:bus1?timeout=20ms&guardTime=0&pollInterval=0";

    private final SimulatedSign one = SignsTestSupport.sign(1, 8, true);
    private final Host host = new Host(null, Clocks.SYSTEM, one);

    @AfterEach
    void stop() {
        host.close();
    }

    private List<String> down() {
        return HealthCheckHelper.invokeReadiness(host.context).stream()
                .filter(result -> result.getState() == HealthCheck.State.DOWN)
                .map(result -> result.getCheck().getId())
                .filter(id -> id.startsWith("serialbus"))
                .toList();
    }

    private Status.State port() {
        return host.buses.bus("bus1").status().line().state();
    }

    @Test
    void onlyDevicesThatAUriNamesOrThatHaveAnsweredFailReadiness() {
        // A simulated bus gives each address a sign, unless it has one.
        List.of(31, 4)
                .forEach(address -> host.wire().add(new SimulatedSign(address)).powerOff());
        host.send(ANY, "a", GcuConstants.ADDRESS, 1);
        assertThat(host.exchange(ANY, "a", GcuConstants.ADDRESS, 31).getException())
                .isInstanceOf(DeviceTimeoutException.class);
        assertThat(down()).isEmpty();
        one.powerOff();
        host.exchange(ANY, "b", GcuConstants.ADDRESS, 1);
        host.exchange(ANY + "&address=4", "b");
        assertThat(down()).containsExactlyInAnyOrder("serialbus:bus1:gcu:1", "serialbus:bus1:gcu:4");
    }

    @Test
    void aBusWhoseLastRouteIsGoneTakesAnotherPort() throws Exception {
        RouteBuilder.addRoutes(
                host.context, route -> route.from("direct:in").routeId("sign").to(ANY + "&address=1"));
        host.template.sendBody("direct:in", "a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> host.buses.addBus("bus1", "sim:?baudRate=460800"))
                .withMessageContaining("in use");
        host.context.getRouteController().stopRoute("sign");
        host.context.removeRoute("sign");
        host.buses.addBus("bus1", "sim:?baudRate=460800");
        assertThat(host.buses.bus("bus1").spec()).hasToString("sim:?baudRate=460800");
        assertThat(host.send(ANY + "&address=1", "b")).isEqualTo("ACKNOWLEDGED");
    }

    @Test
    void aMisspeltOptionOfTheComponentIsNamed() {
        host.context.getPropertiesComponent().addOverrideProperty("camel.component.gcu.waitFr", "queued");
        host.context.getPropertiesComponent().addOverrideProperty("camel.component.gcu.guard-time", "10ms");
        try (CapturedLog log = new CapturedLog()) {
            host.context.getComponent("gcu");
            assertThat(log.warnings()).singleElement().asString().contains("camel.component.gcu.waitFr");
        }
    }

    @Test
    void aProducerTemplateKeepsThePortOpenUntilItIsStopped() {
        host.send(ANY + "&address=1", "a");
        assertThat(port()).isEqualTo(Status.State.UP);
        host.template.stop();
        assertThat(port()).isEqualTo(Status.State.UNUSED);
    }
}
