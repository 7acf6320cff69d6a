package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.wire.Backoff;
import io.github.camelserial.common.message.Secrets;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A JMS connection that is made again when it is lost. One thread connects, so that a silent broker holds up no other. */
final class JmsConnection implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(JmsConnection.class);

    final JmsProvider provider;

    private final Runnable onConnection;
    private final Backoff pauses = new Backoff(100, 2000);
    private final AtomicReference<@Nullable Connection> present = new AtomicReference<>();
    private volatile @Nullable Throwable failure;
    private volatile boolean up;
    private volatile boolean closed;
    private long nextAttempt = System.nanoTime();

    JmsConnection(JmsProvider provider, Runnable onConnection) {
        this.provider = provider;
        this.onConnection = onConnection;
    }

    /** Connects, unless it is connected. It may wait. */
    void connect() {
        if (present.get() != null || closed || System.nanoTime() - nextAttempt < 0) {
            return;
        }
        Connection made = null;
        try {
            Connection connection = provider.connect();
            made = connection;
            present.set(connection);
            connection.setExceptionListener(cause -> lost(connection, cause));
            connection.start();
            // Some providers check a login only now.
            connection.createSession(false, Session.AUTO_ACKNOWLEDGE).close();
            synchronized (this) {
                up = connection.equals(present.get());
                failure = up ? null : failure;
            }
            pauses.reset();
            onConnection.run();
        } catch (JMSException | RuntimeException | LinkageError e) {
            lost(made, e);
            nextAttempt = System.nanoTime() + pauses.next();
        }
    }

    /** A connection that makes no sessions counts as lost, whether or not its provider has said so. */
    Session session(int mode) throws JMSException {
        Connection connection = present.get();
        if (connection == null || !up) {
            throw new JMSException(Objects.requireNonNullElse(problem(), Broker.CONNECTING));
        }
        try {
            return connection.createSession(mode == Session.SESSION_TRANSACTED, mode);
        } catch (JMSException | RuntimeException e) {
            if (mode != Session.SESSION_TRANSACTED) {
                lost(connection, e);
            }
            throw e;
        }
    }

    /** Why there is no connection, or null. */
    @Nullable
    String problem() {
        Throwable cause = failure;
        return up
                ? null
                : cause == null
                        ? Broker.CONNECTING
                        : Secrets.mask(Failure.of(Objects.requireNonNullElse(cause.getCause(), cause))
                                .message());
    }

    @Nullable
    Throwable failure() {
        return failure;
    }

    @Override
    public void close() {
        closed = true;
        up = false;
        discard(present.getAndSet(null));
    }

    /** Closes a session or a connection, which may be broken. */
    static void discard(@Nullable AutoCloseable part) {
        try (part) {
            LOG.trace("Closing {}", part);
        } catch (Exception e) {
            LOG.debug("It did not close cleanly: {}", e.getMessage());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private synchronized void lost(@Nullable Connection connection, Throwable cause) {
        if (Objects.equals(present.get(), connection)) {
            failure = cause;
            up = false;
            present.set(null);
            // Not on the provider's thread, for which closing would wait.
            CompletableFuture.runAsync(() -> discard(connection));
        }
    }
}
