package io.github.camelserial.bridge;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.endpoint.BusProducer;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.KeepingEndpoint;
import io.github.camelserial.common.endpoint.MessageKind;
import io.github.camelserial.common.error.StateNotStoredException;
import io.github.camelserial.common.json.Json;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Decides, for each message of one bus, whether it goes to its device now, waits, or is needless. */
final class MessageDispatcher {

    private final OpenDevices devices;
    private final Outbox outbox;
    private final Executor thread;
    private final LatestTexts latest;
    private final PendingTexts pending;
    private final WaitingMessages waiting;
    private final Function<Request, CompletableFuture<Exchange>> route;

    /**
     * Makes the dispatcher.
     *
     * @param thread the bus's thread for messages, on which all but {@link #sent} runs
     * @param route takes a request to its device, and has put it into the bus's queue when it returns
     */
    MessageDispatcher(
            DeviceDirectory directory,
            OpenDevices devices,
            WaitingStore store,
            Outbox outbox,
            Executor thread,
            Function<Request, CompletableFuture<Exchange>> route) {

        this.devices = devices;
        this.outbox = outbox;
        this.thread = thread;
        this.route = route;
        latest = new LatestTexts(directory);
        pending = new PendingTexts(devices, latest, outbox);
        waiting = new WaitingMessages(store, devices, directory, outbox, this::send, thread);
    }

    WaitingMessages waiting() {
        return waiting;
    }

    /** Returns the request if it is to be sent now. An {@link IllegalArgumentException} says why it never can be. */
    @Nullable
    Request dispatch(Inbound message, long number) {
        if (waiting.wasRestored(message)) {
            return null;
        }
        Request request = Request.of(message, number);
        MessageKind kind = kind(request);
        boolean layered = kind == MessageKind.STATEMENT
                && DeviceDirectory.KEEPING.contains(request.target().device());
        if (request.layer() > 0 && !layered) {
            throw new IllegalArgumentException(
                    "only a text for a " + String.join(" or ", DeviceDirectory.KEEPING) + " has a layer");
        } else if (kind == MessageKind.STATEMENT) {
            return goesNow(request) ? request : null;
        } else if (kind == MessageKind.STATE_QUERY) {
            return request;
        } else if (message.redelivered() && WaitingMessages.isOnce(kind)) {
            throw new IllegalArgumentException(Outbox.UNKNOWN);
        }
        waiting.add(request, kind);
        return null;
    }

    /** Sees to the answer of a request that its endpoint has taken. */
    void sent(Request request, Exchange exchange) {
        CompletionStage<?> delivery = exchange.getProperty(BusProducer.DELIVERY, CompletionStage.class);
        if (delivery != null) {
            pending.follow(request, delivery);
            return;
        }
        Message result = exchange.getMessage();
        Outcome outcome = result.getHeader(devices.endpoint(request).header("Outcome"), Outcome.class);
        Object reply = result.getBody();
        // A command that could not be stored has no outcome, but it has been carried out.
        outbox.answer(
                request,
                Objects.requireNonNullElse(outcome, Outcome.SENT),
                request.body().equals(reply) ? null : request.isJson() ? String.valueOf(reply) : Json.write(reply));
    }

    /** Its endpoint has turned the request down. */
    void refused(Request request) {
        latest.remove(request);
    }

    void review() {
        waiting.review();
        pending.review();
    }

    void close() {
        pending.close();
    }

    /** A plain text is checked only as it is sent, since most messages are. */
    private MessageKind kind(Request request) {
        DeviceEndpoint<?, ?> endpoint = devices.endpoint(request);
        return !request.isJson() && endpoint instanceof KeepingEndpoint && endpoint.getOperation() == null
                ? MessageKind.STATEMENT
                : devices.check(request);
    }

    private boolean goesNow(Request text) {
        boolean waits = waiting.holdsUp(text);
        if (waits) {
            // A text that can never be shown must not take the place of a good one.
            devices.check(text);
        }
        if (latest.isReplaced(text)) {
            outbox.answer(text, Outcome.SUPERSEDED, null);
            return false;
        }
        if (waits) {
            waiting.add(text, MessageKind.STATEMENT);
        }
        if (text.target().isBroadcast()) {
            waiting.repeatBehindWaiting(text);
        }
        latest.add(text);
        if (!latest.overtakers(text).isEmpty()) {
            thread.execute(() -> latest.overtakers(text).forEach(this::repeat));
        }
        return !waits;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void repeat(Request text) {
        if (waiting.holdsUp(text)) {
            waiting.add(text, MessageKind.STATEMENT);
        } else {
            send(text);
        }
    }

    private CompletableFuture<@Nullable Exception> send(Request request) {
        return route.apply(request).<@Nullable Exception>thenApply(exchange -> {
            Exception failure = exchange.getException();
            if (failure != null && !(failure instanceof StateNotStoredException)) {
                return failure;
            }
            sent(request, exchange);
            return null;
        });
    }
}
