package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.port.LineSettings;
import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The wire, for the length of one conversation. Its methods block, and run on the bus's worker thread. They throw a
 * {@link SerialBusException} when the port is lost or the bus stops; a driver lets that pass.
 */
public interface Line {

    /** Starts a request: drops what arrived before, which cannot be its answer, and writes it in one piece. */
    default void send(Bytes request) {
        send(request, Duration.ZERO);
    }

    /** Like {@link #send(Bytes)}, once the wire has been idle for at least that long. */
    void send(Bytes request, Duration idleBefore);

    /** Writes an acknowledgement or the like, and keeps what has arrived. */
    void reply(Bytes bytes);

    /**
     * Waits for the first frame that is wanted, skipping noise and other frames within the same deadline.
     *
     * @throws DeviceTimeoutException if none begins within {@link Setting#TIMEOUT} of the end of sending
     */
    <F> F await(Framing<F> framing, Predicate<? super F> wanted);

    /**
     * Like {@link #await}, for a request with one answer that does not say which request it is for. After a timeout, a
     * slow device may answer both that request and the next, so the next waits for a further answer, and takes the last.
     */
    @Internal
    default <F> F awaitLast(Framing<F> framing) {
        return await(framing, frame -> true);
    }

    /** Like {@link #await}, where silence is no fault: gives null once the line has had that long to answer. */
    <F> @Nullable F listen(Framing<F> framing, Predicate<? super F> wanted, Duration time);

    /** Has the work done during the next wait for an answer, if there is one. On a slow wire that time is free. */
    @Internal
    default void whileWaiting(Runnable work) {}

    /** Says that what was sent so far cannot have been carried out, so that even an unsafe command may be repeated. */
    void nothingDelivered();

    /** Says that this conversation carries a secret: its errors show every byte as {@code 2a}, an asterisk. */
    void conceal();

    /** Leaves the device alone for that long after this conversation. Others have the line meanwhile. */
    void rest(Duration time);

    /** The settings of the endpoint whose message this is, or for background work those of all endpoints. */
    Settings settings();

    /** The speed and format of the line. */
    LineSettings lineSettings();

    /** The conversation so far, for an exception. */
    Incident incident();
}
