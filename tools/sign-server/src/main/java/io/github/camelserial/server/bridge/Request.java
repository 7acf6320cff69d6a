package io.github.camelserial.server.bridge;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.DisplayEndpoint;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.log.Handover;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** A message on its way to a device. The device's log keeps it, and gives it back at its end. */
final class Request implements Handover {

    final Inbound message;
    final Target target;
    final int layer;

    private final String body;
    private final Redelivery redelivery;
    private volatile long clockOffset;
    private volatile boolean entered;
    private volatile Kind kind = Kind.IMMEDIATE;
    private volatile Redelivery.Verdict verdict = Redelivery.Verdict.NEW;

    /** An {@link IllegalArgumentException} says why the message is malformed. */
    Request(Inbound message, Redelivery redelivery) {
        this.message = message;
        this.redelivery = redelivery;
        target = message.heading().target();
        layer = message.heading().layerNumber();
        body = message.text();
    }

    /** The message of a request, which may be one of an earlier life of the process. */
    static Inbound messageOf(Handover sender) {
        try {
            return sender instanceof Request request
                    ? request.message
                    : Inbound.JSON.readValue(sender.note(), Inbound.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    CompletableFuture<Exchange> sendTo(AsyncProducer producer, Target device, Node node) {
        DeviceEndpoint<?, ?> endpoint = (DeviceEndpoint<?, ?>) producer.getEndpoint();
        // After the clock was set back, a log's time counts on from its store's.
        if ((message.published() != 0 || message.expires() != 0)
                && node.broker().sharesClock()) {
            clockOffset = SerialBusComponent.of(node.camel())
                            .resolve(endpoint.getBus())
                            .states(endpoint.scheme())
                            .now()
                            .wall()
                            .toEpochMilli()
                    - System.currentTimeMillis();
        }
        return producer.processAsync(toExchange(endpoint, device));
    }

    /** Makes the exchange that an endpoint gets. Nothing else of the sender's reaches one. */
    private Exchange toExchange(DeviceEndpoint<?, ?> endpoint, Target device) {
        Exchange exchange = endpoint.createExchange();
        exchange.setProperty(PROPERTY, this);
        Message in = exchange.getIn();
        in.setBody(body);
        in.setHeader(endpoint.header("MessageId"), message.messageId());
        if (!device.address().isEmpty()) {
            in.setHeader(endpoint.header("Address"), device.address());
        }
        if (layer > 0) {
            in.setHeader(endpoint.header("Layer"), layer);
            in.setHeader(endpoint.header("Priority"), "high");
        }
        // These headers would have a GTD's text kept, which only the options of --device may ask for.
        if (!(endpoint instanceof DisplayEndpoint<?, ?> display) || display.keepsEveryText()) {
            in.setHeader(endpoint.header("Published"), instant(message.published()));
            in.setHeader(endpoint.header("Expires"), expires());
        }
        return exchange;
    }

    boolean isJson() {
        return message.heading().command();
    }

    /** Its exchange has ended as pending, so it is in the log. */
    void entered() {
        entered = true;
    }

    boolean isWaitingText() {
        return entered && kind == Kind.STATEMENT;
    }

    boolean isQueued() {
        return kind != Kind.IMMEDIATE;
    }

    /** The JSON of the answer that its exchange has ended with, or null. */
    @Nullable
    String replyIn(Exchange exchange) {
        Object reply = exchange.getMessage().getBody();
        return body.equals(reply) ? null : isJson() ? reply.toString() : Json.write(reply);
    }

    /** Whether it was left out because it is a redelivery. */
    boolean wasRepeat() {
        return verdict == Redelivery.Verdict.REPEAT;
    }

    /** Whether it was left out because it may be one. */
    boolean wasUnsafe() {
        return verdict == Redelivery.Verdict.UNSURE && kind == Kind.ONCE;
    }

    /** A text may be answered as pending long before its end, which a later process would not know. */
    @Override
    public String note() {
        try {
            return Inbound.JSON.writeValueAsString(kind == Kind.STATEMENT ? message.withoutReplyAddress() : message);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public @Nullable Instant expires() {
        return instant(message.expires());
    }

    @Override
    public void read(Kind read) {
        if (layer > 0
                && !(read == Kind.STATEMENT
                        && (DeviceDirectory.LAYERED.contains(target.device())
                                || target.device().equals(Heading.BY_ID)))) {
            throw new IllegalArgumentException(
                    "only a text for a " + String.join(" or ", DeviceDirectory.LAYERED) + " has a layer");
        }
        kind = read;
    }

    @Override
    public boolean isRepeat(boolean idIsKnown) {
        verdict = redelivery.judge(idIsKnown);
        return wasRepeat() || wasUnsafe();
    }

    private @Nullable Instant instant(long millis) {
        return millis == 0 ? null : Instant.ofEpochMilli(millis).plusMillis(clockOffset);
    }
}
