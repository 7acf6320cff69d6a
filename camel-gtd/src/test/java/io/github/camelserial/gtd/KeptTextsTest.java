package io.github.camelserial.gtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.gtd.protocol.Relay;
import io.github.camelserial.gtd.protocol.SetClock;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeptTextsTest extends GtdTestSupport {
    private static final String QUEUED = PLAIN + "&waitFor=queued";

    @Test
    void unchangedTextIsSentAgain() {
        assertThat(List.of(send(KEPT, "a"), send(KEPT, "a"), send(KEPT + GRID, "b"), send(KEPT + GRID, "b")))
                .containsExactly("ACKNOWLEDGED", "ACKNOWLEDGED", "SENT", "SENT");
        assertThat(telegrams()).containsExactly(block("a"), block("a"), CLEAR, "\033Y  b", CLEAR, "\033Y  b");
    }

    @Test
    void aBridgesPlainTextIsQueuedAsCommandsAndKeptOnlyIfAnOptionAsksForThat() {
        List<Handover.Kind> kinds = new CopyOnWriteArrayList<>();
        Handover bridge = new Handover() {
            @Override
            public String note() {
                return "";
            }

            @Override
            public void read(Kind kind) {
                kinds.add(kind);
            }
        };
        template.sendBodyAndProperty(QUEUED + GRID, "a\nb", Handover.PROPERTY, bridge);
        shows("|a", "|b");
        template.sendBodyAndProperty(QUEUED + "&validFor=1m", "c", Handover.PROPERTY, bridge);
        assertThat(kinds).containsExactly(Handover.Kind.REPEATABLE, Handover.Kind.STATEMENT);
    }

    @Test
    void theFallbackFollows() {
        send(PLAIN + "&validFor=1m&fallbackText=Closed", "Gate 1");
        pass(61);
        shows("Closed");
        assertThat(telegrams()).containsExactly(block("Gate 1"), block("Closed"));
    }

    @Test
    void validityCountsFromPublishing() {
        template.sendBodyAndHeaders(
                PLAIN, "a", Map.of("CamelGtdValidFor", "1m", "CamelGtdPublished", now.minusSeconds(50)));
        pass(11);
        shows();
        assertThat(telegrams()).containsExactly(block("a"), block(""));
    }

    @Test
    void anExpiredTextIsNeverSent() {
        template.sendBodyAndHeader(PLAIN, "late", "CamelGtdExpires", now.minusSeconds(1));
        send(PLAIN, "b");
        assertThat(telegrams()).contains(block("b")).doesNotContain(block("late"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"layer=0", "validFor=1h", "fallbackText=x", "columns=1-9", "refreshInterval=1h"})
    void aFailedTextShowsOnceTheDisplayIsBack(String option) {
        display.powerOff();
        assertThat(failure(PLAIN + "&" + option, "a")).isInstanceOf(DeviceTimeoutException.class);
        display.powerOn();
        shows("a");
    }

    @Test
    void aBlockBehindAClearFailsAfterItsRetries() {
        send(KEPT + GRID, "a");
        display.powerOff();
        forgetWritten();
        assertThat(failure(KEPT, "b")).isInstanceOf(DeviceTimeoutException.class);
        assertThat(telegrams()).startsWith(CLEAR, block("b"), block("b"), block("b"));
    }

    @Test
    void aGridIsKeptAfterTheDisplayWasSetAside() {
        send(KEPT + GRID + "&refreshInterval=50ms", "a");
        display.powerOff();
        failure(PLAIN, new SetClock(LocalDateTime.of(2030, 1, 1, 0, 0)));
        display.powerOn();
        shows("|a");
    }

    @Test
    void aPlainTextIsNeitherRefreshedNorTriedAgain() throws Exception {
        MockEndpoint events = consume("gtd:bus1?refreshInterval=5ms&events=shown");
        send(PLAIN + "&fallbackText=", "a");
        display.powerOff();
        failure(PLAIN, "b");
        await().untilAsserted(() -> assertThat(bodies(events)).contains(new Shown(false, "a", 0, false, List.of())));
        display.powerOn();
        await().until(() -> exchange(PLAIN, "c").getException() == null);
        assertThat(telegrams()).containsExactly(block("a"), block("b"), block("b"), block("b"), block("c"));
    }

    @Test
    void aRefreshMendsAPowerCut() {
        assertThat(send(PLAIN + "&waitFor=accepted&refreshInterval=20ms", "a")).isEqualTo("PENDING");
        shows("a");
        display.powerCycle();
        shows("a");
        assertThat(telegrams()).containsOnly(block("a"));
    }

    @Test
    void queuedMessagesWaitForADisplayThatIsOff() throws Exception {
        MockEndpoint events = consume("gtd:bus1?events=offline");
        display.powerOff();
        for (Object body : List.of("Stop", new Relay(), "stale", "Drive on")) {
            assertThat(send(QUEUED, body)).isEqualTo("PENDING");
        }
        await().until(() -> events.getReceivedCounter() == 1);
        assertThat(telegrams()).containsOnly(block("Stop"));
        display.powerOn();
        shows("Drive on");
        assertThat(telegrams()).endsWith(block("Stop"), "\033R", block("Drive on"));
        assertThat(display.relayPulses()).isOne();
    }

    @Test
    void aQueuedRelayIsNotSpentOnADisplayThatHasStoppedAnswering() {
        display.powerOff();
        failure(KEPT, "Stop");
        forgetWritten();
        send(QUEUED, new Relay());
        await().until(() -> !telegrams().isEmpty());
        display.powerOn();
        await().until(() -> display.relayPulses() == 1);
    }

    @Test
    void onlyABlockIsConfirmed() {
        send(PLAIN, "a\nb");
        assertThat(state()).isEqualTo(new DeviceState(true, "a\nb", 0, true, List.of()));
        template.sendBodyAndHeader(PLAIN + GRID, "\n c", "CamelGtdLayer", 3);
        assertThat(state()).isEqualTo(new DeviceState(true, "\n c", 3, false, List.of()));
    }
}
