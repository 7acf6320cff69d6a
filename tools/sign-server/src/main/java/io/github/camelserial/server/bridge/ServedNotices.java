package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.signs.SignsConstants;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.signs.SignsOperation;
import io.github.camelserial.signs.notice.NoticeFields;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;

/** One turn of the topics {@code notices/ID}. Posting a notice twice does no harm, so a redelivery needs no id. */
final class ServedNotices extends Served {
    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

    private final SignsEndpoint endpoint;
    private final Producer producer;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("bridge-notices", true));

    ServedNotices(SignsEndpoint endpoint, Node node) {
        super(Channel.ofNotices(endpoint.networkName()), node);
        this.endpoint = endpoint;
        producer = endpoint.createProducer();
    }

    @Override
    void open() {
        subscribe(
                false,
                (message, redelivery) ->
                        CompletableFuture.completedFuture(message).thenComposeAsync(this::take, thread));
    }

    @Override
    void upkeep() {}

    @Override
    boolean holds() {
        return endpoint.findNetwork().isPresent();
    }

    @Override
    void close() {
        closed = true;
        thread.shutdown();
    }

    /** While the store fails, this message and those behind it wait. */
    private CompletableFuture<?> take(Inbound message) {
        while (true) {
            try {
                producer.process(exchange(message));
                storeFailure = null;
                reports.answer(message, "STORED", null);
                return CompletableFuture.completedFuture(null);
            } catch (IOException | RejectedExecutionException e) {
                storeFailure = Failure.of(e).message();
                if (closed) {
                    return giveUp(message, e);
                }
                LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
            } catch (Exception e) {
                return giveUp(message, e);
            }
        }
    }

    private Exchange exchange(Inbound message) {
        String id = message.heading().bus();
        if (id.isEmpty()) {
            throw new IllegalArgumentException(
                    "the notice has no id: send it to notices/ID, or over JMS with the property id");
        } else if (message.hasExpired()) {
            throw new IllegalArgumentException("it expired before the network had it");
        }
        String text = message.text();
        Exchange exchange = endpoint.createExchange();
        exchange.getIn().setHeader(SignsConstants.USER, "broker");
        exchange.getIn().setBody(text.isBlank() ? new SignsOperation.Withdraw(id) : NoticeFields.posted(id, text));
        return exchange;
    }
}
