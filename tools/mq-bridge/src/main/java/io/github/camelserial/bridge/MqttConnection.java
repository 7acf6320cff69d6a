package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.wire.Backoff;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Component;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Configuration;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Endpoint;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttActionListener;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttClient;
import org.eclipse.paho.mqttv5.client.MqttClientException;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttToken;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The client that camel-paho-mqtt5 is given in place of its own, which does not suit a lasting session: it connects
 * before it listens, and so misses what the broker has kept; it fails for good if the broker is away at the start; and
 * on each new connection it has retained messages sent again, over newer texts.
 */
final class MqttConnection extends MqttClient {

    private static final Logger LOG = LoggerFactory.getLogger(MqttConnection.class);
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final int RETAINED_ONLY_IF_NEW = 1;

    /** Fewer than any usual broker's Receive Maximum, beyond which Paho fails instead of waiting. */
    private static final int MOST_UNCONFIRMED = 5;

    private final String id;
    private final MqttConnectionOptions options;
    private final Runnable connected;
    private final Backoff pauses;
    private final Semaphore window = new Semaphore(MOST_UNCONFIRMED);
    private volatile @Nullable Attempt attempt;
    private volatile @Nullable Throwable failure;
    private @Nullable MqttCallback listener;
    private @Nullable String filter;
    private long nextAttempt = System.nanoTime();
    private boolean wanted;

    /** Each connection has a client of its own, so that nothing of a lost one can reach the next. */
    private record Attempt(MqttAsyncClient client, CompletableFuture<Void> ready, long deadline) {
        boolean isUp() {
            return ready.isDone() && !ready.isCompletedExceptionally() && client.isConnected();
        }
    }

    MqttConnection(String id, MqttConnectionOptions options, Duration longestPause, Runnable connected)
            throws MqttException {
        super(options.getServerURIs()[0], id, new MemoryPersistence());
        this.id = id;
        this.options = options;
        this.connected = connected;
        pauses = new Backoff(250, longestPause.toMillis());
    }

    /** An endpoint that uses this connection. */
    PahoMqtt5Endpoint endpoint(PahoMqtt5Component paho, String topic) {
        PahoMqtt5Configuration configuration = new PahoMqtt5Configuration();
        configuration.setQos(1);
        PahoMqtt5Endpoint endpoint = new PahoMqtt5Endpoint("paho-mqtt5://" + id, topic, paho, configuration);
        endpoint.setClient(this);
        return endpoint;
    }

    /** Connects, and stays connected for as long as {@link #upkeep} is called. It does not wait. */
    synchronized void open() {
        wanted = true;
        upkeep();
    }

    synchronized void upkeep() {
        Attempt last = attempt;
        long now = System.nanoTime();
        if (!wanted || (last != null && (last.isUp() || (!last.ready.isDone() && now - last.deadline < 0)))) {
            return;
        } else if (last != null) {
            last.ready.completeExceptionally(new IOException("the broker does not answer"));
            if (!last.ready.isCompletedExceptionally()) {
                // A broker gives a session to whoever asks for it last.
                boolean displaced = filter != null && now - last.deadline < 0;
                failure = new IOException("the connection to the broker is lost"
                        + (displaced
                                ? ", soon after it was made. Does another bridge have a bus of the same name?"
                                : ""));
                pauses.reset();
            }
            attempt = null;
            nextAttempt = now + pauses.next();
            ForkJoinPool.commonPool().execute(() -> discard(last.client, false));
        } else if (now - nextAttempt >= 0) {
            connect(now);
        }
    }

    /** Why there is no connection, or null. */
    @Nullable
    String problem() {
        Throwable cause = failure;
        return isConnected() ? null : cause == null ? Broker.CONNECTING : describe(cause);
    }

    /** Why the latest attempt has failed, if one has. */
    @Nullable
    Throwable failure() {
        return failure;
    }

    Runnable acknowledgement(MqttMessage message) {
        Attempt own = attempt;
        return () -> {
            try {
                if (own != null) {
                    own.client.messageArrivedComplete(message.getId(), message.getQos());
                }
            } catch (MqttException | RuntimeException e) {
                LOG.debug("The broker will deliver a message again: {}", e.getMessage());
            }
        };
    }

    @Override
    public boolean isConnected() {
        Attempt last = attempt;
        return last != null && last.isUp();
    }

    @Override
    public synchronized void setCallback(MqttCallback callback) {
        listener = callback;
    }

    /** Camel's consumer calls this once it listens. */
    @Override
    public synchronized IMqttToken subscribe(String topicFilter, int qos) {
        filter = topicFilter;
        open();
        return new MqttToken(id);
    }

    @Override
    public void publish(String topic, MqttMessage message) throws MqttException {
        Attempt last = attempt;
        if (last == null || !last.isUp()) {
            throw new MqttException(MqttClientException.REASON_CODE_CLIENT_NOT_CONNECTED);
        }
        window.acquireUninterruptibly();
        try {
            IMqttToken token;
            // Paho gives out topic aliases without a lock.
            synchronized (window) {
                token = last.client.publish(topic, message);
            }
            token.waitForCompletion(PATIENCE.toMillis());
        } finally {
            window.release();
        }
    }

    @Override
    public void close() {
        Attempt last;
        synchronized (this) {
            wanted = false;
            last = attempt;
            attempt = null;
        }
        if (last != null) {
            discard(last.client, true);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void connect(long now) {
        CompletableFuture<Void> ready = new CompletableFuture<>();
        ready.whenComplete((done, error) -> {
            failure = error;
            if (error == null) {
                connected.run();
            }
        });
        String topics = filter;
        try {
            MqttAsyncClient client = new MqttAsyncClient(getServerURI(), id, new MemoryPersistence());
            attempt = new Attempt(client, ready, now + PATIENCE.toNanos());
            client.setManualAcks(true);
            if (listener != null) {
                client.setCallback(listener);
            }
            client.connect(options, null, then(ready, token -> {
                if (topics == null) {
                    ready.complete(null);
                } else {
                    subscribe(client, topics, ready);
                }
            }));
        } catch (MqttException e) {
            ready.completeExceptionally(e);
        }
    }

    private static void subscribe(MqttAsyncClient client, String topics, CompletableFuture<Void> ready) {
        MqttSubscription subscription = new MqttSubscription(topics, 1);
        subscription.setRetainHandling(RETAINED_ONLY_IF_NEW);
        try {
            client.subscribe(
                    new MqttSubscription[] {subscription},
                    null,
                    then(ready, token -> {
                        if (token.getReasonCodes()[0] >= MqttReturnCode.RETURN_CODE_UNSPECIFIED_ERROR) {
                            ready.completeExceptionally(
                                    new IOException("the broker refuses the subscription to " + topics));
                        }
                        ready.complete(null);
                    }),
                    new MqttProperties());
        } catch (MqttException e) {
            ready.completeExceptionally(e);
        }
    }

    private static MqttActionListener then(CompletableFuture<Void> ready, Consumer<IMqttToken> next) {
        return new MqttActionListener() {
            @Override
            public void onSuccess(IMqttToken token) {
                next.accept(token);
            }

            @Override
            public void onFailure(IMqttToken token, Throwable error) {
                ready.completeExceptionally(error);
            }
        };
    }

    private static void discard(MqttAsyncClient client, boolean politely) {
        try {
            if (politely && client.isConnected()) {
                client.disconnect(500).waitForCompletion(1000);
            } else {
                client.disconnectForcibly(0, 1, false);
            }
            client.close(true);
        } catch (MqttException | RuntimeException e) {
            LOG.debug("An MQTT client did not close cleanly: {}", e.getMessage());
        }
    }

    /** Paho's own words say little where there is a cause. */
    private static String describe(Throwable error) {
        return Failure.of(error instanceof MqttException && error.getCause() != null ? error.getCause() : error)
                .message();
    }
}
