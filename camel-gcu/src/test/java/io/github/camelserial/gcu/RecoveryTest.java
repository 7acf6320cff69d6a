package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.Rolling;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class RecoveryTest extends GcuTestSupport {
    private static final String POLLED = "gcu:bus1?address=3&pollInterval=20ms&timeout=20ms&guardTime=0";

    private void awaitShown(String... rows) {
        await().untilAsserted(() -> assertThat(sign.shown()).startsWith(rows));
    }

    @Test
    void aSignThatLostPowerGetsEverythingBackWithoutLooping() {
        String uri = POLLED + "&hostTimeout=60s";
        ShowPages sequence = new ShowPages(List.of(new ShowPages.Step(0, 120), new ShowPages.Step(1, 1)));
        LocalDateTime time = LocalDateTime.parse("2031-01-01T10:00:00");
        send(uri, "first");
        send(
                uri,
                List.of(new Text(1, 0, "second"), sequence, new SetOutputs(5), new Rolling(true), new SetClock(time)));
        List<GcuCommand> carriedOut = new CopyOnWriteArrayList<>();
        sign.observe(carriedOut::add);

        sign.powerCycle();

        await().until(() -> sign.time().isPresent());
        assertThat(sign.time().get()).isBetween(time, time.plusMinutes(2));
        assertThat(sign.shown()).startsWith("first");
        assertThat(sign.page(1)).startsWith("second");
        assertThat(sign.sequence()).contains(sequence);
        assertThat(sign.outputs()).isEqualTo(5);
        assertThat(sign.isRolling()).isTrue();
        assertThat(sign.hostTimeout()).hasSeconds(60);
        forgetWritten();
        await().until(() -> written().size() > 3);
        assertThat(carriedOut).filteredOn(Configure.class::isInstance).hasSize(1);
    }

    @Test
    void aResetThatTheRouteAskedForLeavesItBlank() throws Exception {
        MockEndpoint restarts = consume(POLLED + "&events=restarted");
        send(POLLED, "gone");
        send(POLLED, new Reset());

        await().until(() -> restarts.getReceivedCounter() == 1);
        forgetWritten();
        await().until(() -> written().size() > 3);
        assertThat(sign.shown()).containsOnly("");
    }

    @Test
    void aStatementToAnOfflineSignFailsAndShowsWhenItReturns() {
        sign.powerOff();
        assertThat(failure(POLLED, "older")).isInstanceOf(SerialBusException.class);
        assertThat(failure(POLLED, "newer")).isInstanceOf(DeviceOfflineException.class);

        sign.powerOn();

        awaitShown("newer");
    }

    @Test
    void aTextGivesWayToItsFallback() {
        exchange(POLLED + "&validFor=300ms&fallbackText=See notices", "12:05\n12:10");
        send(POLLED + "&line=3", "stays");

        awaitShown("See notices", "", "", "stays");
    }

    @Test
    void keepAlivesFeedTheHostTimeout() {
        AtomicInteger keepAlives = new AtomicInteger();
        sign.observe(command -> keepAlives.addAndGet(command instanceof KeepAlive ? 1 : 0));
        send(POLLED + "&hostTimeout=1s", "alive");

        await().until(() -> keepAlives.get() > 3);
        awaitShown("alive");
        context.stop();
        awaitShown("");
    }

    @Test
    void aSignThatCannotSpeakIsRefreshed() {
        send("gcu:bus1?address=3&acknowledge=false&refreshInterval=100ms", "again");
        sign.powerCycle();

        awaitShown("again");
    }

    @Test
    void theGroupAndALineLostToRollingReturn() {
        sign.expectGroup(33);
        send(POLLED + "&group=33", new Rolling(true));
        send(POLLED + "&group=33&line=11", "last");
        sign.powerCycle();
        await().until(sign::isRolling);
        sign.setLineBroken(0, true);
        sign.setLineBroken(0, false);

        await().untilAsserted(() -> assertThat(sign.shown()).endsWith("last"));
    }

    @Test
    void aBroadcastIsPartOfWhatEachSignShouldShow() {
        SimulatedSign other = wire().add(new SimulatedSign(4, 8, 192, new Mis1SignLink(127, true)));
        String own = POLLED.replace("=3", "=4");
        send(own, "own");
        send("gcu:bus1?address=all&broadcastAddress=127", "all");
        other.powerCycle();
        await().untilAsserted(() -> assertThat(other.shown()).startsWith("all"));

        assertThat(send(own, "own")).isEqualTo("ACKNOWLEDGED");
        assertThat(other.shown()).startsWith("own");
    }
}
