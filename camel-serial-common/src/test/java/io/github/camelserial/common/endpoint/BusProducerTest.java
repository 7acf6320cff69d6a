package io.github.camelserial.common.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.BlankDevice;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** On a wire this fast the sender may stay for its answer. Camel's contract for callbacks holds either way. */
class BusProducerTest extends DeviceTestSupport {
    private final Parrot parrot = new Parrot();
    private AsyncProducer producer;

    private static final class Parrot extends BlankDevice {
        private volatile boolean silent;

        Parrot() {
            super("parrot");
        }

        @Override
        protected void onBytes(Bytes bytes) {
            if (!silent) {
                send(bytes);
            }
        }

        synchronized void say(String text) {
            send(Bytes.ascii(text));
        }
    }

    @Override
    protected List<Parrot> devices() {
        return List.of(parrot);
    }

    @Override
    protected String busOptions() {
        return "baudRate=4000000";
    }

    @BeforeEach
    void startProducer() throws Exception {
        producer = context.getEndpoint("serialbus:bus1?framing=delimited&end=0a&timeout=1m")
                .createAsyncProducer();
        context.addService(producer);
    }

    @Test
    void theCallbackSaysWhatProcessReturnsAndEachExchangeGetsItsOwnAnswer() {
        chat();
        assertThat(written()).hasSize(2000);
    }

    @Test
    void aPromptDeviceThatFallsSilentDoesNotHoldTheSender() {
        chat();
        parrot.silent = true;
        forgetWritten();
        Exchange exchange = asking("there?");
        CompletableFuture<Boolean> done = new CompletableFuture<>();

        assertThat(producer.process(exchange, done::complete)).isFalse();
        assertThat(done).isNotDone();

        await().until(() -> !written().isEmpty());
        parrot.say("yes\n");
        assertThat(done.join()).isFalse();
        assertThat(exchange.getMessage().getBody(String.class)).isEqualTo("yes");
    }

    private void chat() {
        for (int i = 0; i < 2000; i++) {
            Exchange exchange = asking(Integer.toString(i));
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            assertThat(producer.process(exchange, done::complete)).isEqualTo(done.join());
            assertThat(exchange.getException()).isNull();
            assertThat(exchange.getMessage().getBody(String.class)).isEqualTo(Integer.toString(i));
        }
    }

    private Exchange asking(String text) {
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getIn().setBody(text);
        return exchange;
    }
}
