package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.jspecify.annotations.Nullable;

/**
 * A thread with a session at the broker, which it opens anew when it fails. Camel's JMS consumer acknowledges in order
 * of arrival, so that one dead sign would hold up the rest; this session acknowledges each message by itself.
 */
final class Inbox {
    private static final Duration RECONNECT = Duration.ofSeconds(1);

    private final String name;
    private final ConnectionFactory connections;
    private final Opener opener;
    private final Consumer<String> notes;
    private final CountDownLatch subscribed = new CountDownLatch(1);
    private CountDownLatch stopping = new CountDownLatch(0);
    private @Nullable Thread thread;

    /** The work that is done with one session. Closing it leaves what is not acknowledged to the broker. */
    interface Work extends AutoCloseable {
        /** Does what there is to do, waiting some milliseconds at most. */
        void turn() throws JMSException;

        @Override
        default void close() {}
    }

    /** Subscribes. */
    interface Opener {
        Work open(Session session) throws JMSException;
    }

    Inbox(String name, ConnectionFactory connections, Opener opener, Consumer<String> notes) {
        this.name = name;
        this.connections = connections;
        this.opener = opener;
        this.notes = notes;
    }

    synchronized void start() {
        if (thread == null) {
            CountDownLatch own = new CountDownLatch(1);
            stopping = own;
            thread = new Thread(() -> run(own), "bridge-" + name);
            thread.start();
        }
    }

    /** Returns once the port is closed. */
    synchronized void stop() {
        stopping.countDown();
        try {
            if (thread != null) {
                thread.join(TimeUnit.SECONDS.toMillis(10));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread = null;
    }

    void awaitSubscribed() throws InterruptedException, IOException {
        if (!subscribed.await(1, TimeUnit.MINUTES)) {
            throw new IOException("bus " + name + " could not subscribe at the broker");
        }
    }

    private void run(CountDownLatch stop) {
        boolean failing = false;
        do {
            try (Connection connection = connections.createConnection();
                    Work work =
                            opener.open(connection.createSession(false, ActiveMQJMSConstants.INDIVIDUAL_ACKNOWLEDGE))) {
                connection.start();
                subscribed.countDown();
                notes.accept("Serving bus " + name + ".");
                failing = false;
                while (stop.getCount() > 0) {
                    work.turn();
                }
            } catch (JMSException | RuntimeException e) {
                if (!failing) {
                    notes.accept("Bus " + name + " is not served, and will be tried again: "
                            + Failure.of(e).message());
                }
                failing = true;
            }
        } while (!pause(stop));
    }

    private static boolean pause(CountDownLatch stop) {
        try {
            return stop.await(RECONNECT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return true;
        }
    }
}
