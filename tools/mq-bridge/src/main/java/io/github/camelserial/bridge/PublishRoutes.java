package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import jakarta.jms.InvalidDestinationException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.builder.RouteBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes to the broker: events, answers, what is given up, and the retained topics. */
final class PublishRoutes extends RouteBuilder {

    /** Takes a {@link Publication}. */
    static final String EVENT = "direct:bridge-event";

    /** Takes a {@link Reply}. */
    static final String REPLY = "direct:bridge-reply";

    /** Takes a {@link Rejection}. */
    static final String GIVE_UP = "direct:bridge-give-up";

    /** The exchange property of a publication that is to be retained. */
    static final String RETAINED = "retained";

    private static final Logger LOG = LoggerFactory.getLogger(PublishRoutes.class);
    private static final String TOPIC = "direct:bridge-topic";
    private static final String DEAD_LETTER = "direct:bridge-dead-letter";
    private static final String ERROR = "direct:bridge-error";
    private static final String RETRYING = "retrying";
    private static final String JMS = "jms:queue:unused?disableReplyTo=true";

    private final Broker broker;
    private final RetainedTopics retained;
    private final Map<String, AsyncProducer> producers = new ConcurrentHashMap<>();

    record Reply(ReplyAddress to, String json) {}

    record Rejection(Inbound message, String reason) {}

    PublishRoutes(Broker broker, RetainedTopics retained) {
        this.broker = broker;
        this.retained = retained;
    }

    /** Sends a body into one of the routes. It waits for a broker that is away for as long as {@code retrying} says. */
    CompletableFuture<Exchange> send(String route, Object body, BooleanSupplier retrying) {
        AsyncProducer producer = producers.computeIfAbsent(route, this::producer);
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getIn().setBody(body);
        exchange.setProperty(RETRYING, retrying);
        return producer.processAsync(exchange);
    }

    @Override
    public void configure() {
        // The sender has gone with its temporary queue.
        onException(InvalidDestinationException.class).handled(true);
        onException(Exception.class)
                .retryWhile(this::isWorthRetrying)
                .redeliveryDelay(500)
                .asyncDelayedRedelivery()
                .handled(true)
                .process(this::warn);

        Endpoint mqtt = broker.mqttPublisher();

        from(GIVE_UP).routeId("bridge.give-up").multicast().to(DEAD_LETTER, ERROR, REPLY);
        from(ERROR).routeId("bridge.error").process(Outgoing::error).to(TOPIC);

        from("timer:bridge-retained?delay=0&period=100")
                .routeId("bridge.retained")
                .setProperty(RETAINED, constant(true))
                .setBody(exchange -> retained.takeChanged())
                .split(body())
                .to(TOPIC);

        if (broker.speaksJms()) {
            from(EVENT).routeId("bridge.event").process(Outgoing::jmsTopic).to(JMS);
            from(DEAD_LETTER)
                    .routeId("bridge.dead-letter")
                    .process(Outgoing::jmsDeadLetter)
                    .to(JMS + "&explicitQosEnabled=true&timeToLive=" + DeadLetters.AGE.toMillis());
            from(TOPIC)
                    .routeId("bridge.topic")
                    .choice()
                    .when(exchange -> broker.speaksMqttNow())
                    .process(Outgoing::mqttTopic)
                    .to(mqtt)
                    .otherwise()
                    .to(EVENT);
            from(REPLY)
                    .routeId("bridge.reply")
                    .filter(Outgoing::hasReplyAddress)
                    .choice()
                    .when(Outgoing::isJmsReply)
                    .process(Outgoing::jmsReply)
                    .to(JMS)
                    .otherwise()
                    .process(Outgoing::mqttReply)
                    .to(mqtt);
        } else {
            from(EVENT).routeId("bridge.event").to(TOPIC);
            from(DEAD_LETTER)
                    .routeId("bridge.dead-letter")
                    .process(Outgoing::mqttDeadLetter)
                    .to(mqtt);
            from(TOPIC).routeId("bridge.topic").process(Outgoing::mqttTopic).to(mqtt);
            from(REPLY)
                    .routeId("bridge.reply")
                    .filter(Outgoing::hasReplyAddress)
                    .process(Outgoing::mqttReply)
                    .to(mqtt);
        }
    }

    /** Once in any case, since the news of a lost connection may come after the failure. */
    private boolean isWorthRetrying(Exchange exchange) {
        BooleanSupplier retrying = exchange.getProperty(RETRYING, BooleanSupplier.class);
        int tries = exchange.getIn().getHeader(Exchange.REDELIVERY_COUNTER, 0, Integer.class);
        return retrying != null && retrying.getAsBoolean() && (tries <= 1 || broker.problem() != null);
    }

    private void warn(Exchange exchange) {
        if (exchange.getProperty(RETRYING) != null) {
            Exception failure = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class);
            LOG.warn(
                    "The broker did not take a message from {}: {}",
                    exchange.getProperty(Exchange.FAILURE_ROUTE_ID),
                    Failure.of(failure).message());
        }
    }

    private AsyncProducer producer(String route) {
        try {
            AsyncProducer producer = getContext().getEndpoint(route).createAsyncProducer();
            producer.start();
            return producer;
        } catch (Exception e) {
            throw RuntimeCamelException.wrapRuntimeException(e);
        }
    }
}
