package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Shown;
import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one bus tells senders and subscribers: answers, events, states, and what is given up. No method waits. */
final class Reports {

    static final String UNKNOWN =
            "the outcome is unknown: it was delivered to a bridge before, and is not safe to repeat";

    private static final Logger LOG = LoggerFactory.getLogger(Reports.class);

    /** A broker that takes no dead letters must not keep further messages back. */
    private static final long DEAD_LETTER_SECONDS = 2;

    private final Broker broker;
    private final Counter givenUp;
    private final BooleanSupplier inTurn;

    /** The requests whose senders wait for their one answer. */
    private final Set<Request> unanswered = ConcurrentHashMap.newKeySet();

    /** Nothing is told once {@code inTurn} is false, since the next node knows better. */
    Reports(String bus, Node node, BooleanSupplier inTurn) {
        this.inTurn = inTurn;

        broker = node.broker();
        givenUp = node.meters().counter("bridge.given.up", "bus", bus);
    }

    void expect(Request request) {
        if (request.message.replyTo() != null) {
            unanswered.add(request);
        }
    }

    /** A redelivery gets no answer of its own. */
    void ignore(Request request) {
        unanswered.remove(request);
    }

    /** A message has come to its end in its device's log. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void ended(Handover.End end) {
        Inbound message = owed(end.sender());
        Result result = end.result();
        if (!inTurn.getAsBoolean()) {
            LOG.debug("A message has ended after this node's turn");
        } else if (result == null) {
            giveUp(message, Failure.of(Objects.requireNonNull(end.failure())).message());
        } else if (result.outcome() == Outcome.SUPERSEDED && message.hasExpired()) {
            giveUp(message, "it expired before the device had it");
        } else {
            answer(message, result.outcome().name(), result.reply() == null ? null : Json.write(result.reply()));
        }
    }

    /** The request's message, with its reply address only if that has had no answer. It then counts as answered. */
    Inbound owed(Handover sender) {
        Inbound message = Request.messageOf(sender);
        return message.replyTo() == null || !(sender instanceof Request request) || unanswered.remove(request)
                ? message
                : message.withoutReplyAddress();
    }

    /** A query's reply goes with the events too, unless JMS takes it to its sender. */
    void answer(Inbound message, String outcome, @Nullable String reply) {
        ReplyAddress replyTo = message.replyTo();
        if (replyTo != null) {
            broker.reply(
                    replyTo, "{\"outcome\":\"" + outcome + "\"" + (reply == null ? "" : ",\"reply\":" + reply) + "}");
        }
        if (reply != null && (replyTo == null || !replyTo.jms())) {
            broker.event(message.heading().target().topic("events"), reply);
        }
    }

    /** Ends once the message is a dead letter, or has had its time to become one. */
    CompletableFuture<?> giveUp(Inbound message, String reason) {
        if (!inTurn.getAsBoolean()) {
            return CompletableFuture.failedFuture(new IOException("this node has lost its turn"));
        }
        Heading heading = message.heading();
        LOG.warn("A message to {} is given up: {}", Names.quote(heading.origin()), Names.printable(reason));
        givenUp.increment();
        CompletableFuture<?> kept = broker.deadLetter(DeadLetters.of(message, reason));
        broker.error(
                heading.errorTopic(), Json.write(new TreeMap<>(Map.of("error", reason, "topic", heading.origin()))));
        if (message.replyTo() != null) {
            broker.reply(message.replyTo(), Json.write(Map.of("error", reason)));
        }
        return kept.completeOnTimeout(null, DEAD_LETTER_SECONDS, TimeUnit.SECONDS);
    }

    void event(Target source, Object event) {
        if (!inTurn.getAsBoolean()) {
            return;
        }
        if (event instanceof Shown shown) {
            broker.retained.put(
                    source.topic("state"),
                    new DeviceState(shown.online(), shown.text(), shown.layer(), shown.confirmed(), shown.faults()));
        } else {
            broker.event(source.topic("events"), Json.write(event));
        }
    }

    /** Tells the MQTT senders of texts that their devices cannot be reached. A JMS sender's answer waits for the device. */
    void review(Predicate<Target> unreachable) {
        pending(text -> !Objects.requireNonNull(text.message.replyTo()).jms() && unreachable.test(text.target));
    }

    /** The texts stay in the store, but whoever serves the bus next answers only commands. It also gets the topics below {@code state/} with those names. */
    void close(List<String> states) {
        pending(text -> true);
        states.forEach(topic -> broker.retained.forget("state/" + topic));
    }

    private void pending(Predicate<Request> which) {
        for (Request request : unanswered) {
            if (request.isWaitingText() && which.test(request)) {
                answer(owed(request), Outcome.PENDING.name(), null);
            }
        }
    }
}
