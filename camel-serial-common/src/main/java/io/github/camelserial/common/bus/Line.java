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
     * Like {@link #await}, for a protocol whose answers do not say which request they are for. Say request A times out
     * and B is sent. A slow device may now answer both, and A's answer would be taken for B's. So after a timeout this
     * waits for further answers, and returns the last.
     */
    @Internal
    default <F> F awaitLast(Framing<F> framing) {
        return await(framing, frame -> true);
    }

    /** Like {@link #await}, for an answer that need not come: returns null if none does within that time. */
    <F> @Nullable F listen(Framing<F> framing, Predicate<? super F> wanted, Duration time);

    /**
     * Runs the work at the start of this conversation's next wait for an answer, and not at all if there is none. On a
     * slow wire the thread would otherwise be idle then.
     */
    @Internal
    default void whileWaiting(Runnable work) {}

    /**
     * Says that the device cannot have carried out what was sent so far, as when it has answered that it is busy. Even
     * a command that must not run twice may then be repeated.
     */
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
