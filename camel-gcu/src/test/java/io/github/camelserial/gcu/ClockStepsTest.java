package io.github.camelserial.gcu;

import static io.github.camelserial.gcu.SignsTestSupport.awaitShown;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A duration runs on the steady clock, and an instant on the wall clock. */
class ClockStepsTest {

    private static final String ONE = SignsTestSupport.ONE;
    private static final String EMERGENCY = ONE + "&layer=9&validFor=30m";
    private static final Instant TRUE_TIME = Instant.parse("2030-01-31T12:00:00Z");

    @TempDir
    Path folder;

    private final SimulatedSign sign = SignsTestSupport.sign(1, 8, true);
    private volatile Moment now = new Moment(TRUE_TIME, Instant.EPOCH);

    private Host host() {
        return new Host(folder, () -> now, sign);
    }

    private void setWall(Instant time) {
        now = new Moment(time, now.steady());
    }

    private void pass(int minutes) {
        now = new Moment(now.wall().plusSeconds(60L * minutes), now.steady().plusSeconds(60L * minutes));
    }

    private static String wanted(Host host) {
        return host.template
                .requestBody(ONE, new ReadState(), DeviceState.class)
                .text();
    }

    private void assertThatItEndsAfter(int minutes, Host host) {
        wanted(host);
        pass(minutes - 1);
        assertThat(wanted(host)).isEqualTo("EVACUATE");
        awaitShown(sign, "EVACUATE");
        pass(1);
        awaitShown(sign, "");
    }

    @ParameterizedTest
    @ValueSource(ints = {-20_000, -1, 1, 20_000})
    void aStepNeitherEndsNorProlongsAText(int days) {
        try (Host host = host()) {
            host.send(EMERGENCY, "EVACUATE");
            setWall(TRUE_TIME.plus(Duration.ofDays(days)));
            assertThatItEndsAfter(30, host);
        }
    }

    @Test
    void aStepEndsATextThatExpiresAtAnInstant() {
        sign.powerOff();
        try (Host host = host()) {
            host.send(ONE + "&waitFor=accepted", "train", GcuConstants.EXPIRES, TRUE_TIME.plusSeconds(60));
            setWall(TRUE_TIME.plusSeconds(60));
            assertThat(wanted(host)).isEmpty();
        }
    }

    @Test
    void aTextFromBeforeTheClockWasSetKeepsItsTimeThroughARestart() {
        setWall(Instant.EPOCH);
        try (Host host = host()) {
            host.send(EMERGENCY, "EVACUATE");
            setWall(TRUE_TIME);
            pass(10);
        }
        try (Host host = host()) {
            assertThatItEndsAfter(20, host);
        }
    }

    @Test
    void afterABootIn1970TimeCountsOnFromTheLastWrite() {
        try (Host host = host()) {
            host.send(EMERGENCY, "EVACUATE");
            pass(10);
            host.send(ONE + "&page=1&show=false", "a later write");
        }
        now = new Moment(Instant.EPOCH, Instant.EPOCH);
        try (CapturedLog log = new CapturedLog();
                Host host = host()) {
            assertThat(host.send(ONE + "&page=2&show=false", "late", GcuConstants.EXPIRES, TRUE_TIME))
                    .isEqualTo("SUPERSEDED");
            assertThatItEndsAfter(20, host);
            assertThat(log.warnings()).singleElement().asString().contains("1970", "2030-01-31T12:10");
        }
    }

    @Test
    void theTimeForWhichTheMachineWasOffCountsOnceTheClockIsSet() {
        try (Host host = host()) {
            host.send(EMERGENCY, "EVACUATE");
        }
        now = new Moment(Instant.EPOCH, Instant.EPOCH);
        try (Host host = host()) {
            host.send(ONE + "&validFor=30m", "12:05 Harbour");
            assertThat(wanted(host)).isEqualTo("EVACUATE");
            setWall(TRUE_TIME.plus(Duration.ofDays(1)));
            awaitShown(sign, "12:05 Harbour");
        }
    }
}
