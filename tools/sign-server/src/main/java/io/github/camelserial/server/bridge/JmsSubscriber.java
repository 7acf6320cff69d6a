package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Receives a bus's messages over JMS, with a thread for each source. JMS acknowledges all that a session has received, so
 * each thread takes what has come, waits until that is stored, and acknowledges it in one go.
 */
final class JmsSubscriber implements Subscription {

    private static final long IDLE_MILLIS = 500;
    private static final long STORE_MILLIS = 20;
    private static final long PAUSE_MILLIS = 250;

    private final JmsConnection connection;
    private final Channel channel;
    private final List<JmsProvider.Source> sources;
    private final Receiver receiver;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final CompletableFuture<?> stopped;
    private volatile @Nullable String problem = Broker.CONNECTING;

    JmsSubscriber(JmsConnection connection, Channel channel, List<JmsProvider.Source> sources, Receiver receiver) {
        this.connection = connection;
        this.channel = channel;
        this.sources = sources;
        this.receiver = receiver;
        stopped = CompletableFuture.runAsync(this::run, this::startThread);
    }

    @Override
    public @Nullable String problem() {
        String lost = connection.problem();
        return lost == null ? problem : lost;
    }

    @Override
    public CompletableFuture<?> stop() {
        stopping.countDown();
        return stopped.copy().completeOnTimeout(null, DRAIN.toMillis() + IDLE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** The sources begin and end together, or one could run ahead of the other's older messages. */
    private void run() {
        try {
            do {
                List<Session> sessions = new ArrayList<>();
                try {
                    List<MessageConsumer> consumers = new ArrayList<>();
                    for (JmsProvider.Source source : sources) {
                        sessions.add(0, connection.session(Session.CLIENT_ACKNOWLEDGE));
                        consumers.add(source.open(sessions.get(0)));
                    }
                    problem = null;
                    SourceMerge merge = new SourceMerge(consumers.size());
                    List<CompletableFuture<?>> others = IntStream.range(1, consumers.size())
                            .<CompletableFuture<?>>mapToObj(index -> CompletableFuture.runAsync(
                                    () -> receive(consumers.get(index), index, merge), this::startThread))
                            .toList();
                    receive(consumers.get(0), 0, merge);
                    others.forEach(CompletableFuture::join);
                } catch (JMSException | RuntimeException e) {
                    problem = Failure.of(e).message();
                } finally {
                    sessions.forEach(JmsConnection::discard);
                }
            } while (!stopping.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            problem = "its thread was interrupted";
        }
    }

    private void receive(MessageConsumer consumer, int source, SourceMerge merge) {
        List<CompletableFuture<?>> open = new ArrayList<>();
        Message last = null;
        try {
            while (stopping.getCount() > 0 && !merge.isOver()) {
                Message message = open.size() < WINDOW ? consumer.receiveNoWait() : null;
                if (message == null && open.size() < WINDOW) {
                    merge.empty(source, open.isEmpty());
                }
                while (message == null && open.isEmpty() && stopping.getCount() > 0 && !merge.isOver()) {
                    message = consumer.receive(IDLE_MILLIS);
                }
                if (message != null) {
                    Inbound read = read(message);
                    Redelivery redelivery =
                            read.id() == null && message.getJMSRedelivered() ? Redelivery.WITHOUT_ID : Redelivery.BY_ID;
                    if (!merge.inTurn(
                            source,
                            connection.provider.number(message),
                            () -> open.add(receiver.take(read, redelivery)))) {
                        return;
                    }
                    last = message;
                } else {
                    acknowledge(last, open, STORE_MILLIS);
                }
            }
            acknowledge(last, open, DRAIN.toMillis());
        } catch (JMSException | ExecutionException | InterruptedException | RuntimeException | OutOfMemoryError e) {
            problem = Failure.of(e).message();
        } finally {
            merge.end();
        }
    }

    /** One that cannot be read is given up like any other that is malformed. */
    private Inbound read(Message message) {
        try {
            return connection.provider.read(message, channel);
        } catch (JMSException | RuntimeException e) {
            if (connection.problem() != null) {
                throw new IllegalStateException(e);
            }
            return new Inbound(channel.heading().apply(property -> ""), null, null, null, 0, 0);
        }
    }

    /** Does nothing unless all that are open are settled within that time. */
    private static void acknowledge(@Nullable Message last, List<CompletableFuture<?>> open, long millis)
            throws JMSException, InterruptedException, ExecutionException {
        try {
            CompletableFuture.allOf(open.toArray(CompletableFuture<?>[]::new)).get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException later) {
            return;
        }
        if (last != null && !open.isEmpty()) {
            last.acknowledge();
            open.clear();
        }
    }

    private void startThread(Runnable work) {
        Thread thread = new Thread(work, "bridge-jms-" + channel.name());
        thread.setDaemon(true);
        thread.start();
    }
}
