package io.github.camelserial.signs;

import static io.github.camelserial.signs.Operator.DEPARTURES;
import static io.github.camelserial.signs.Operator.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.signs.history.Availability;
import io.github.camelserial.signs.network.NetworkEvent;
import io.github.camelserial.signs.testkit.Wire;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.junit.jupiter.api.Test;

class ChangingInventoryTest extends NetworkTestSupport {
    @Test
    void aChangeTouchesOnlyItsSigns() throws Exception {
        operator.write("signs:" + sign(1, "stop: b, tags: [north]") + sign(2, "stop: b"))
                .start();
        operator.send("to=tag:north", "Lift closed");
        wire.awaitScreen(1, "Lift closed");
        wire.awaitScreen(2, DEPARTURES);
        eventually(() -> assertThat(operator.status("s1").confirmed()).isTrue());
        wire.commands(1).clear();

        operator.write("signs:" + sign(3, "stop: b, tags: [north]") + sign(1, "stop: b, tags: [north], name: New"));

        wire.awaitScreen(3, "Lift closed");
        wire.awaitScreen(2, "");
        assertThat(wire.commands(1).toString()).doesNotContain("Lift", "Süd");
        eventually(() -> assertThat(operator.events(NetworkEvent.InventoryChanged.class))
                .containsExactly(
                        new NetworkEvent.InventoryChanged(List.of("s3"), List.of("s1"), List.of("s2"), List.of())));
    }

    @Test
    void aRetiredSignStaysInTheReportOfTheTimeInWhichItRan() throws Exception {
        Instant start = operator.now();
        startThreeSigns();
        operator.write("signs:" + sign(1, "stop: b") + sign(3, "stop: c"));
        wire.awaitScreen(2, "");
        Instant retired = operator.now();

        eventually(() -> assertThat(reported("all", start)).containsExactly("s1", "s3", "s2"));
        assertThat(reported("all", retired)).containsExactly("s1", "s3");
        assertThat(reported("s3", start)).containsExactly("s3");
    }

    private List<String> reported(String to, Instant from) throws Exception {
        return operator
                .ask(new SignsOperation.Availability(to, from, from.plusSeconds(3600)), Availability.class)
                .stream()
                .map(Availability::id)
                .toList();
    }

    @Test
    void aSignThatMovesToAnotherStopOrLosesItsStopFollows() throws Exception {
        startThreeSigns();
        operator.send("to=line:9", "Nine");
        wire.awaitScreen(3, "Nine");

        operator.write("signs:" + sign(1, "stop: c") + sign(2, "") + sign(3, "stop: b, heading: \"Line\\tTo\\tDue\""));

        wire.awaitScreen(1, "Nine");
        wire.awaitScreen(2, "");
        wire.awaitScreen(3, "Line To Due/" + DEPARTURES);
    }

    @Test
    void aMistakeOrALostStopCostsOnlyItsSignWhichStillGetsNotices() throws Exception {
        operator.write("signs:" + sign(1, "stop: b") + sign(2, "stop: Nowhere")
                        + sign(3, "stop: b, options: {timout: 1s}"))
                .start();

        wire.awaitScreen(1, DEPARTURES);
        wire.awaitScreen(2, "No information");
        wire.awaitScreen(3, "No information");
        assertThat(operator.status("s2").error()).contains("network.yaml: line 8", "Nowhere");
        assertThat(operator.status("s3").error()).contains("network.yaml: line 9", "timout");
        operator.send("to=all", "Storm");
        wire.awaitScreen(2, "Storm");
        wire.awaitScreen(3, "Storm");
    }

    @Test
    void aSignWithAMistakeStillGetsTheNoticesOfItsLines() throws Exception {
        operator.write("signs:" + sign(1, "stop: c, rows: many") + sign(2, "stop: b, rows: many") + sign(3, "stop: c"))
                .start();

        operator.send("to=line:9", "Nine");

        wire.awaitScreen(1, "Nine");
        wire.awaitScreen(2, "No information");
        operator.send("to=line:9", "");
        wire.awaitScreen(1, "No information");
        assertThat(operator.status("s1").error()).contains("many").hasLineCount(1);
    }

    @Test
    void aSignWhoseAddressIsMistypedIsStillDrivenAfterRestarts() throws Exception {
        startThreeSigns();
        operator.send("to=s2", "Evacuate");
        operator.write(threeSigns().replace("address: 2", "address: 2x"));
        eventually(() -> assertThat(operator.status("s2").error()).contains("2x"));
        operator.close();
        operator.start().close();

        operator.start().send("to=s2", "");

        wire.awaitScreen(2, "No information");
        operator.send("to=all", "Storm");
        wire.awaitScreen(2, "Storm");
    }

    @Test
    void aNoticeThatIsWithdrawnWhileItsSignsPlaceIsUnknownGoesOnceThatIsMended() throws Exception {
        startThreeSigns();
        operator.send("to=s2&layer=9", "Evacuate");
        wire.awaitScreen(2, "Evacuate");
        operator.close();
        Files.delete(operator.file.resolveSibling("state").resolve("inventory.last-good"));
        operator.write(threeSigns().replace("address: 2", "address: 2x")).start();

        operator.send("to=s2&layer=9", "");
        operator.send("to=s1", "Later");
        wire.awaitScreen(1, "Later");
        operator.write(threeSigns());

        wire.awaitScreen(2, DEPARTURES);
    }

    @Test
    void aFileThatCannotBeReadLeavesTheLastGoodOneAlsoAcrossARestart() throws Exception {
        startThreeSigns();

        operator.write("signs: [{id: s1, ");
        eventually(() -> assertThat(health().getMessage())
                .hasValueSatisfying(message -> assertThat(message).contains("not valid YAML")));
        operator.close();
        wire.sign(1).powerCycle();
        operator.start().send("to=s2", "Still here");

        wire.awaitScreen(1, DEPARTURES);
        wire.awaitScreen(2, "Still here");
        assertThat(health().getState()).isEqualTo(HealthCheck.State.DOWN);
        operator.write(threeSigns());
        eventually(() -> assertThat(health().getState()).isEqualTo(HealthCheck.State.UP));
    }

    @Test
    void aSignThatLosesItsStopWhileTheProcessIsDownGoesBlank() throws Exception {
        startThreeSigns();
        operator.close();

        operator.write(threeSigns().replace("stop: c", "")).start();

        wire.awaitScreen(3, "");
    }

    @Test
    void aBusThatGetsAnotherPortTakesItsSignsAlong() throws Exception {
        String signs =
                "\nsigns: [{bus: hall, address: 1, model: small, stop: b}, {bus: hall, address: 2, model: small, stop: b}]";
        operator.write("buses: {hall: '" + wire.port() + "'}" + signs).start().send("to=hall-2", "Moved");
        wire.awaitScreen(2, "Moved");

        try (Wire other = new Wire(2)) {
            operator.write("buses: {hall: '" + other.port() + "'}" + signs);

            other.awaitScreen(1, DEPARTURES);
            other.awaitScreen(2, "Moved");
            eventually(() -> assertThat(wire.end().connections()).isZero());
        }
    }

    @Test
    void theNetworkStopsWithItsLastEndpoint() throws Exception {
        startThreeSigns();

        operator.camel.getRouteController().stopAllRoutes();
        operator.camel.getRouteController().removeAllRoutes();

        eventually(() -> assertThat(wire.end().connections()).isZero());
    }

    private HealthCheck.Result health() {
        return HealthCheckRegistry.get(operator.camel)
                .getCheck("signs:network.yaml")
                .orElseThrow()
                .call();
    }
}
