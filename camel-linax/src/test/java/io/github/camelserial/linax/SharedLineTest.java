package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.linax.protocol.PrinterQueue;
import io.github.camelserial.linax.protocol.SetClock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedLineTest extends BareRecorderTestSupport {

    @Test
    void valuesArePolledWhileAnUrgentMessageWaitsForThePrinter() throws Exception {
        five.rejects = (field, offset) -> field == 0xF1;
        MockEndpoint values = consume(FIVE + "&events=values&pollInterval=100ms");
        CompletableFuture<Object> print = template.asyncRequestBody(FIVE, "Batch 7");
        await().until(() -> five.writes() > 0);
        CompletableFuture<Object> urgent = template.asyncRequestBody(FIVE + "&priority=high", new PrinterQueue());
        await().until(() ->
                SerialBusComponent.of(context).bus("bus1").status().line().queueDepth() == 2);
        int before = values.getReceivedCounter();

        await().until(() -> values.getReceivedCounter() > before + 2);

        five.rejects = (field, offset) -> false;
        print.join();
        assertThat(urgent.join()).isEqualTo(new PrinterQueue.Length(0));
    }

    @Test
    void allRecordersRestAfterABroadcastEvenOneThatIsFirstAddressedLater() {
        send(FIVE, "known");
        for (String uri : List.of(FIVE, SIX)) {
            BareRecorder recorder = uri.equals(FIVE) ? five : six;
            recorder.heard.clear();
            send("linax:bus1?address=all", new SetClock(null));
            send(uri, "Batch 7");
            assertThat(recorder.heard.get(1).time() - recorder.heard.get(0).time())
                    .isGreaterThan(290_000_000L);
        }
    }

    @ParameterizedTest
    @CsvSource({"a2", "10", "68", "68 20 20 68", "68 09 09 68 00 05 15", "10 00 05 10 00 16"})
    void noiseHidesNoAnswer(String noise) {
        five.noise = Bytes.hex(noise);
        assertThat(send(FIVE, "Batch 7")).isEqualTo("ACKNOWLEDGED");
        assertThat(five.writes()).isOne();
    }

    @Test
    void aRecorderCannotHaveTheHostsAddress() {
        assertThatThrownBy(() -> context.getEndpoint(FIVE + "&hostAddress=5")).hasMessageContaining("hostAddress");
        assertThatThrownBy(() -> context.getEndpoint("linax:bus1?address=0-3")).hasMessageContaining("hostAddress");
        assertThat(template.send("linax:bus1", exchange -> {
                            exchange.getIn().setHeader("CamelLinaxAddress", 0);
                            exchange.getIn().setBody("a");
                        })
                        .getException())
                .hasMessageContaining("hostAddress");
    }
}
