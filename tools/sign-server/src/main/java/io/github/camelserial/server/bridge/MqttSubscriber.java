package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.wire.Backoff;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.IntegerProperty;
import io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttPublishVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttReasonCodes;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttSubscriptionOption;
import io.netty.handler.codec.mqtt.MqttSubscriptionOption.RetainedHandlingPolicy;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A {@link Channel}'s session at an MQTT broker. It is named after the bus or network, so whichever node serves that resumes it. */
final class MqttSubscriber extends MqttConnection implements Subscription {

    private static final int NEVER_EXPIRES = -1;

    /** A connection that has lasted this long was not part of a fight over the session. */
    private static final Duration STABLE = Duration.ofSeconds(15);

    private final String session;
    private final String filter;
    private final Receiver receiver;
    private final CompletableFuture<?> drained = new CompletableFuture<>();
    private volatile boolean subscribed;
    private boolean servedBefore;
    private boolean stopping;
    private boolean ignoresRetained;
    private long connectedAt;
    private int briefConnections;

    // Of the present connection.
    private final Deque<Receipt> open = new ArrayDeque<>();
    private final PacketOrder order;
    private @Nullable Redelivery redeliveries;

    /** {@code packetId} is below 1 for QoS 0, which needs no acknowledgement. */
    private record Receipt(int packetId, CompletableFuture<?> settled) {}

    @SuppressWarnings("FutureReturnValueIgnored")
    MqttSubscriber(MqttAccess access, EventLoop loop, Channel source, boolean servedBefore, Receiver receiver) {
        super(access, loop, new Backoff(250, 2000));
        session = source.session();
        this.servedBefore = servedBefore;
        this.receiver = receiver;
        filter = source.filter();
        order = new PacketOrder(task -> loop.schedule(task, PacketOrder.PATIENCE.toMillis(), TimeUnit.MILLISECONDS));
        open();
    }

    @Override
    public @Nullable String problem() {
        Throwable cause = failure();
        return subscribed
                ? null
                : cause == null ? Broker.CONNECTING : Failure.of(cause).message();
    }

    @Override
    public CompletableFuture<?> stop() {
        loop.execute(() -> {
            stopping = true;
            acknowledge();
        });
        return drained.completeOnTimeout(null, DRAIN.toMillis(), TimeUnit.MILLISECONDS)
                .thenRunAsync(this::disconnect, loop);
    }

    @Override
    MqttMessageBuilders.ConnectBuilder introduce(MqttMessageBuilders.ConnectBuilder connect) {
        MqttProperties properties = new MqttProperties();
        properties.add(new IntegerProperty(MqttPropertyType.SESSION_EXPIRY_INTERVAL.value(), NEVER_EXPIRES));
        properties.add(new IntegerProperty(MqttPropertyType.RECEIVE_MAXIMUM.value(), WINDOW));
        return connect.clientId(session).cleanSession(false).properties(properties);
    }

    /**
     * Retained messages are wanted only once, or they would replace newer texts. MQTT 3.1.1 sends them at each subscription,
     * and ActiveMQ Classic does not say that it has kept a session.
     */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    void connected(MqttLimits stated, boolean sessionPresent) {
        connectedAt = System.nanoTime();
        ignoresRetained = !stated.version5() && (sessionPresent || servedBefore);
        MqttSubscriptionOption options = stated.version5()
                ? new MqttSubscriptionOption(
                        MqttQoS.AT_LEAST_ONCE, false, false, RetainedHandlingPolicy.SEND_AT_SUBSCRIBE_IF_NOT_YET_EXISTS)
                : MqttSubscriptionOption.onlyFromQos(MqttQoS.AT_LEAST_ONCE);
        channel()
                .writeAndFlush(MqttMessageBuilders.subscribe()
                        .messageId(1)
                        .addSubscription(filter, options)
                        .build());
    }

    @Override
    void received(MqttMessage packet) {
        if (packet instanceof MqttPublishMessage message) {
            int packetId = message.variableHeader().packetId();
            MqttFixedHeader flags = message.fixedHeader();
            Inbound content = read(message);
            order.arrived(packetId, flags.isDup(), () -> take(packetId, flags, content));
            limitReading();
        } else if (packet instanceof MqttSubAckMessage answer) {
            MqttReasonCodes.SubAck code = answer.payload().typedReasonCodes().get(0);
            subscribed = code.byteValue() >= 0;
            servedBefore |= subscribed;
            if (!subscribed) {
                drop("the broker refuses the subscription to " + filter + ": " + words(code));
            }
        }
    }

    /** A broker gives a session to whoever asks for it last, and not every broker says so to the other. */
    @Override
    Throwable lost(Throwable cause) {
        boolean brief = System.nanoTime() - connectedAt < STABLE.toNanos();
        briefConnections = brief && subscribed ? briefConnections + 1 : 0;
        if (!brief) {
            resetPauses();
        }
        subscribed = false;
        open.clear();
        order.clear();
        redeliveries = null;
        acknowledge();
        String reason = Failure.of(cause).message();
        return briefConnections > 2 || reason.contains(words(MqttReasonCodes.Disconnect.SESSION_TAKEN_OVER))
                ? new IOException(
                        reason
                                + ". Does another bridge have a bus of the same name, or another server a file of the same name?")
                : cause;
    }

    @Override
    void unreachable() {
        briefConnections = 0;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void take(int packetId, MqttFixedHeader flags, Inbound message) {
        if (stopping) {
            return;
        } else if (redeliveries == null && packetId > 0) {
            redeliveries = packetId == 1 ? Redelivery.perhapsRenumbered() : Redelivery.BY_ID;
        }
        CompletableFuture<?> settled = ignoresRetained && flags.isRetain()
                ? CompletableFuture.completedFuture(null)
                : receiver.take(message, flags.isDup() && redeliveries != null ? redeliveries : Redelivery.NONE);
        open.add(new Receipt(packetId, settled));
        settled.thenRunAsync(this::acknowledge, loop);
    }

    /** The broker's own window leaves QoS 0 out, and MQTT 3.1.1 has none. */
    private void limitReading() {
        channel().config().setAutoRead(open.size() + order.size() <= WINDOW);
    }

    /** In the broker's order, so what the broker delivers again is an unbroken tail. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void acknowledge() {
        while (!open.isEmpty()
                && open.getFirst().settled.isDone()
                && !open.getFirst().settled.isCompletedExceptionally()) {
            int packetId = open.removeFirst().packetId;
            if (packetId > 0) {
                channel().write(MqttMessageBuilders.pubAck().packetId(packetId).build());
            }
        }
        if (limits() != null) {
            channel().flush();
            limitReading();
        }
        if (stopping && open.isEmpty()) {
            drained.complete(null);
        }
    }

    /** MQTT has no time of publication, and tells how much of a message's life is left. */
    private static Inbound read(MqttPublishMessage message) {
        MqttPublishVariableHeader header = message.variableHeader();
        MqttProperties properties = header.properties();
        ByteBuf body = message.payload();
        long life = MqttLimits.number(properties, MqttPropertyType.PUBLICATION_EXPIRY_INTERVAL, -1);
        return new Inbound(
                Heading.ofTopic(List.of(header.topicName().split("/", -1))),
                ByteBufUtil.getBytes(body, body.readerIndex(), Math.min(body.readableBytes(), Inbound.MOST_READ)),
                ReplyAddress.ofMqtt((String) MqttLimits.value(properties, MqttPropertyType.RESPONSE_TOPIC), (byte[])
                        MqttLimits.value(properties, MqttPropertyType.CORRELATION_DATA)),
                header.packetId() > 0 ? String.valueOf(header.packetId()) : null,
                0,
                life < 0 ? 0 : System.currentTimeMillis() + TimeUnit.SECONDS.toMillis(life));
    }
}
