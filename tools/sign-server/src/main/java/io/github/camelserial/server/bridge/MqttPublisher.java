package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.wire.Backoff;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.BinaryProperty;
import io.netty.handler.codec.mqtt.MqttProperties.IntegerProperty;
import io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType;
import io.netty.handler.codec.mqtt.MqttPubReplyMessageVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttReasonCodes;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Publishes to an MQTT broker within the limits that it states, and without topic aliases. */
final class MqttPublisher extends MqttConnection implements Publisher {

    private static final int MOST_AT_A_TIME = 200;
    private static final long PATIENCE_SECONDS = 20;

    private final String id = "mq-bridge." + UUID.randomUUID();
    private final @Nullable Publication will;
    private final Runnable onConnection;
    private final Map<Integer, CompletableFuture<?>> unconfirmed = new HashMap<>();
    private volatile boolean wasConnected;
    private Will asked = Will.RETAINED;
    private int packetId;

    /** A broker tells what it lacks only once it has accepted a connection, so each is tried in turn. */
    private enum Will {
        RETAINED,
        PLAIN,
        NONE
    }

    MqttPublisher(
            MqttAccess access,
            EventLoop loop,
            @Nullable Publication will,
            Duration longestPause,
            Runnable onConnection) {
        super(access, loop, new Backoff(10, longestPause.toMillis()));
        this.will = will;
        this.onConnection = onConnection;
    }

    /** Why the broker cannot be reached, or null. That it has hung up counts only if the next attempt fails too. */
    @Nullable
    String problem() {
        Throwable cause = failure();
        return cause != null ? Failure.of(cause).message() : wasConnected ? null : Broker.CONNECTING;
    }

    @Override
    public int window() {
        MqttLimits stated = limits();
        return stated == null ? 0 : Math.min(stated.window(), MOST_AT_A_TIME);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public List<CompletableFuture<?>> publish(List<Publication> batch) {
        List<CompletableFuture<?>> results = batch.stream()
                .<CompletableFuture<?>>map(each -> new CompletableFuture<>())
                .toList();
        loop.execute(() -> {
            for (int i = 0; i < batch.size(); i++) {
                write(batch.get(i), results.get(i));
            }
            channel().flush();
            Future<?> alarm =
                    loop.schedule(() -> drop("the broker does not acknowledge"), PATIENCE_SECONDS, TimeUnit.SECONDS);
            CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                    .whenComplete((done, failure) -> alarm.cancel(false));
        });
        return results;
    }

    @Override
    public void close() {
        loop.execute(this::disconnect);
    }

    @Override
    MqttMessageBuilders.ConnectBuilder introduce(MqttMessageBuilders.ConnectBuilder connect) {
        connect.clientId(id).cleanSession(true);
        return will == null || asked == Will.NONE
                ? connect
                : connect.willFlag(true)
                        .willTopic(will.name())
                        .willMessage(will.body())
                        .willRetain(asked == Will.RETAINED)
                        .willQoS(asked == Will.RETAINED ? MqttQoS.AT_LEAST_ONCE : MqttQoS.AT_MOST_ONCE);
    }

    @Override
    boolean askForLess() {
        asked = Will.values()[(asked.ordinal() + 1) % Will.values().length];
        return will != null && asked != Will.RETAINED;
    }

    @Override
    void connected(MqttLimits stated, boolean sessionPresent) {
        wasConnected = true;
        asked = Will.RETAINED;
        onConnection.run();
    }

    @Override
    void received(MqttMessage packet) {
        if (packet.fixedHeader().messageType() != MqttMessageType.PUBACK) {
            return;
        }
        CompletableFuture<?> result =
                unconfirmed.remove(((MqttMessageIdVariableHeader) packet.variableHeader()).messageId());
        if (result != null
                && packet.variableHeader() instanceof MqttPubReplyMessageVariableHeader reply
                && reply.reasonCode() < 0) {
            result.completeExceptionally(new Refusal(words(MqttReasonCodes.PubAck.valueOf(reply.reasonCode()))));
        } else if (result != null) {
            result.complete(null);
        }
    }

    /** If a publication was on its way, that may have been the reason, and others wait. */
    @Override
    @Nullable
    Throwable lost(Throwable cause) {
        if (!unconfirmed.isEmpty()) {
            resetPauses();
        }
        unconfirmed.values().forEach(result -> result.completeExceptionally(cause));
        unconfirmed.clear();
        return null;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void write(Publication publication, CompletableFuture<?> result) {
        MqttLimits stated = limits();
        if (stated == null) {
            result.completeExceptionally(new IOException("the connection is lost"));
            return;
        }
        MqttProperties properties = new MqttProperties();
        long size = 16L
                + ByteBufUtil.utf8Bytes(publication.name())
                + publication.body().length
                + describe(publication, properties);
        if (size > stated.packetSize()) {
            result.completeExceptionally(
                    new Refusal("it has about " + size + " bytes, and the broker takes " + stated.packetSize()));
            return;
        }
        packetId = packetId % 0xFFFF + 1;
        channel()
                .write(MqttMessageBuilders.publish()
                        .topicName(publication.name())
                        .messageId(packetId)
                        .qos(stated.acknowledges() ? MqttQoS.AT_LEAST_ONCE : MqttQoS.AT_MOST_ONCE)
                        .retained(publication.kind() == Publication.Kind.RETAINED && stated.retains())
                        .properties(properties)
                        .payload(Unpooled.wrappedBuffer(publication.body()))
                        .build())
                .addListener(written -> {
                    if (!written.isSuccess()) {
                        result.completeExceptionally(written.cause());
                    } else if (!stated.acknowledges()) {
                        result.complete(null);
                    }
                });
        if (stated.acknowledges()) {
            unconfirmed.put(packetId, result);
        }
    }

    /** Adds a publication's properties, and returns their bytes. */
    private static int describe(Publication publication, MqttProperties properties) {
        int size = 0;
        if (publication.correlation() != null) {
            byte[] data = Base64.getDecoder().decode(publication.correlation());
            properties.add(new BinaryProperty(MqttPropertyType.CORRELATION_DATA.value(), data));
            size += 3 + data.length;
        }
        if (publication.kind() == Publication.Kind.DEAD_LETTER) {
            properties.add(new IntegerProperty(
                    MqttPropertyType.PUBLICATION_EXPIRY_INTERVAL.value(), (int) DeadLetters.AGE.toSeconds()));
            size += 5;
        }
        for (Map.Entry<String, String> property : publication.properties().entrySet()) {
            // A broker drops a client whose properties have control characters or halves of a pair.
            String value = property.getValue().replaceAll("[^\\x20-\\x7e\\xa0-\\ud7ff]", "?");
            properties.add(new MqttProperties.UserProperty(property.getKey(), value));
            size += 5 + property.getKey().length() + ByteBufUtil.utf8Bytes(value);
        }
        return size;
    }
}
