package io.github.camelserial.bridge;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Shown;
import io.micrometer.core.instrument.Counter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands what one bus has to tell to the {@link PublishRoutes}. Answers and reports go in order, on a thread of their own. */
final class Outbox {

    static final String EXPIRED = "it expired before the device had it";
    static final String UNKNOWN =
            "the outcome is unknown: it was delivered to a bridge before, and is not safe to repeat";

    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private final String bus;
    private final Node node;
    private final ExecutorService thread;
    private final Counter givenUp;
    private volatile boolean retrying = true;

    Outbox(String bus, Node node) {
        this.bus = bus;
        this.node = node;
        thread = BusThreads.single("bridge-answers-" + bus);
        givenUp = node.meters().counter("bridge.given.up", "bus", bus);
    }

    /** A query's reply goes with the events too, unless JMS takes it to its sender. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void answer(Request request, Outcome outcome, @Nullable String reply) {
        ReplyAddress replyTo = request.repeat() ? null : request.source().replyTo();
        if (replyTo != null) {
            String json = "{\"outcome\":\"" + outcome + "\"" + (reply == null ? "" : ",\"reply\":" + reply) + "}";
            inOrder(PublishRoutes.REPLY, new PublishRoutes.Reply(replyTo, json));
        }
        if (reply != null && (replyTo == null || !replyTo.jms())) {
            inOrder(PublishRoutes.EVENT, new Publication(request.target().topic("events"), reply));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void giveUp(Request request, String reason) {
        if (!request.repeat()) {
            giveUp(request.source(), reason);
        }
    }

    /** Ends once the message is a dead letter, and has been reported. */
    CompletionStage<?> giveUp(Inbound message, String reason) {
        LOG.warn(
                "A message to {} is given up: {}", Names.quote(message.heading().origin()), Names.printable(reason));
        givenUp.increment();
        return inOrder(PublishRoutes.GIVE_UP, new PublishRoutes.Rejection(message, reason));
    }

    /** What a device's consumer passes its events to. */
    Processor eventsOf(Target source) {
        return Steps.awaiting(exchange -> {
            Object event = exchange.getIn().getBody();
            if (event instanceof Shown shown) {
                DeviceState state =
                        new DeviceState(shown.online(), shown.text(), shown.layer(), shown.confirmed(), shown.faults());
                node.retained().put(source.topic("state"), Json.write(state));
                return CompletableFuture.completedFuture(null);
            }
            return send(PublishRoutes.EVENT, new Publication(source.topic("events"), Json.write(event)));
        });
    }

    /** From now on nothing waits for a broker that is away. */
    void stopRetrying() {
        retrying = false;
    }

    void close() throws InterruptedException {
        BusThreads.finish(thread);
        DeviceDirectory.KEEPING.forEach(kind -> node.retained().forget("state/" + kind + "/" + bus));
    }

    private CompletableFuture<?> inOrder(String route, Object body) {
        try {
            return CompletableFuture.runAsync(() -> send(route, body).join(), thread);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private CompletableFuture<Exchange> send(String route, Object body) {
        return node.publisher().send(route, body, () -> retrying);
    }
}
