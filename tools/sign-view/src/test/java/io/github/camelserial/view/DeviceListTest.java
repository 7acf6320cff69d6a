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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeviceListTest extends DeviceTestSupport {
    private final SimulatedSign sign = new SimulatedSign(3);
    private volatile Duration ahead = Duration.ZERO;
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
        assertThat(awaitCondition(DeviceList.Condition.ERROR).report().showing().text())
                .isEqualTo("good");

        assertThat(list.page("", 1).rows().get(0).report().lastHeard())
                .isBetween(Instant.now().minusSeconds(60), Instant.now());

        ahead = Duration.ofMinutes(6);
        assertThat(awaitCondition(DeviceList.Condition.ONLINE)
                        .report()
                        .lastError()
                        .reason())
                .contains("253");
    }

    @Test
    void whatASignReportsOfItselfIsTrouble() {
        send("gcu:bus1?address=3&pollInterval=50ms", "x".repeat(60));
        assertThat(awaitCondition(DeviceList.Condition.ERROR)
                        .report()
                        .lastError()
                        .reason())
                .contains("page 0, line 0", "too wide");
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
        awaitCondition(DeviceList.Condition.UNCONFIRMED);
    }

    private DeviceReport.Showing showing(String search) {
        return await().until(() -> list.page(search, 1).rows(), rows -> !rows.isEmpty())
                .get(0)
                .report()
                .showing();
    }

    private DeviceList.Row awaitCondition(DeviceList.Condition condition) {
        return await().until(() -> list.page("", 1).rows().get(0), row -> row.condition() == condition);
    }
}
