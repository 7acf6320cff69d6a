package io.github.camelserial.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeviceListTest extends DeviceTestSupport {
    private final SimulatedSign sign = new SimulatedSign(3);
    private volatile Duration ahead = Duration.ZERO;
    private volatile Supplier<List<Label>> labels = List::of;
    private DeviceList list;

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(sign);
    }

    @Override
    protected PortKind portKind() {
        return PortKind.TCP;
    }

    @BeforeEach
    void makeList() {
        list = new DeviceList(
                () -> SerialBusComponent.of(context).usedBuses(),
                () -> labels.get(),
                () -> Instant.now().plus(ahead));
    }

    @Test
    void theDeadlineIsThatOfWhatIsInView() {
        Instant start = Instant.now();
        send("gcu:bus1?address=3&validFor=1h", "below");
        send("gcu:bus1?address=3&layer=5&validFor=3h", "cover");
        assertThat(showing("cover").deadline())
                .isBetween(start.plusSeconds(3 * 3600 - 1), Instant.now().plusSeconds(3 * 3600));

        send("gcu:bus1?address=3&layer=5", "for good");
        assertThat(showing("good")).isEqualTo(new DeviceReport.Showing("for good", 5, null, true, List.of()));

        send("gcu:bus1?address=3&layer=5", "");
        assertThat(showing("below").deadline())
                .isBetween(start.plusSeconds(3599), Instant.now().plusSeconds(3600));
    }

    @Test
    void anErrorStopsBeingTroubleButStaysOnRecord() {
        send("gcu:bus1?address=3", "good");
        failure("gcu:bus1?address=3", "x".repeat(300));
        assertThat(awaitCondition(Row.Condition.ERROR).report().showing().text())
                .isEqualTo("good");

        assertThat(find("").rows().get(0).report().lastHeard())
                .isBetween(Instant.now().minusSeconds(60), Instant.now());

        ahead = Duration.ofMinutes(6);
        assertThat(awaitCondition(Row.Condition.ONLINE).report().lastError().reason())
                .contains("253");
    }

    @Test
    void aTextThatTheSignCutsOffIsMarkedForAsLongAsItShows() {
        send("gcu:bus1?address=3&pollInterval=50ms", "x".repeat(60));
        assertThat(awaitCondition(Row.Condition.FAULT).report().lastError().reason())
                .contains("page 0, line 0", "too wide");

        ahead = Duration.ofMinutes(6);
        await().until(() -> find("").age() < 100);
        assertThat(find("").rows().get(0).condition()).isEqualTo(Row.Condition.FAULT);
        send("gcu:bus1?address=3&pollInterval=50ms", "short");
        awaitCondition(Row.Condition.ONLINE);
    }

    @Test
    void aPortsOutageLeavesATrace() {
        send("gcu:bus1?address=3&pollInterval=50ms", "good");
        farEnd().unplug();
        awaitCondition(Row.Condition.OFFLINE);
        farEnd().plugIn();

        assertThat(awaitCondition(Row.Condition.ERROR).report().lastError().reason())
                .matches("for \\d+ s the port was down: .*");
    }

    @Test
    void aSlowSnapshotIsKeptForSecondsAtMost() {
        AtomicInteger looks = new AtomicInteger();
        labels = () -> {
            await().pollDelay(Duration.ofMillis(looks.incrementAndGet() == 1 ? 3000 : 0))
                    .until(() -> true);
            return List.of();
        };

        assertThat(find("").age()).isGreaterThanOrEqualTo(3000);

        await().atMost(Duration.ofSeconds(20)).until(() -> find("") != null && looks.get() > 1);
    }

    @Test
    void aSignGoesByItsNameAndOneWithoutAPortIsListedWithItsMistake() {
        send("gcu:bus1?address=3", "good");
        labels = () -> List.of(
                new Label("m1", "Mühle, platform 1", List.of("north"), "bus1", "gcu 3", null),
                new Label("m2", "Mill 2", List.of(), "", "", "line 3: port is missing"));

        assertThat(find("").rows())
                .map(row -> row.label().id() + " " + row.condition())
                .containsExactly("m2 MISTAKE", "m1 ONLINE");
        assertThat(find("muhle north").rows()).map(row -> row.label().id()).containsExactly("m1");
    }

    private DeviceList.Listing find(String search) {
        return list.list(new DeviceList.Query(search, "", "", "", 10));
    }

    @Test
    void anEmptyCellKeepsItsPlaceAndTheSearchIgnoresAccents() {
        send(
                "gcu:bus1?address=3&layer=4&columns=0-23,28-100,104-130,134-191",
                "S1\tŁódź\t+3\tnow\nS2\tZoo\t\t9 min\n\tNote");
        assertThat(showing("LODZ łódź layer 4").text()).isEqualTo("S1\tLódz\t+3\tnow\nS2\tZoo\t\t9 min\n\tNote");
    }

    @Test
    void aTextThatStaysUnconfirmedBecomesTrouble() {
        send("gcu:bus1?address=3&timeout=1m", "good");
        sign.powerOff();
        send("gcu:bus1?address=3&waitFor=accepted", "waiting");
        assertThat(showing("waiting").confirmed()).isFalse();

        ahead = Duration.ofSeconds(6);
        awaitCondition(Row.Condition.UNCONFIRMED);
    }

    private DeviceReport.Showing showing(String search) {
        return await().until(() -> find(search).rows(), rows -> !rows.isEmpty())
                .get(0)
                .report()
                .showing();
    }

    private Row awaitCondition(Row.Condition condition) {
        return await().until(() -> find("").rows().get(0), row -> row.condition() == condition);
    }
}
