package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.port.Nanos;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.port.ReceiveBuffer;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The bytes and the timing of the line: when it is busy, and what arrives with the echo removed. Worker thread only. */
@Internal
public final class Transport {
    final Connection connection;
    final EarlyByteFilter earlyBytes;
    final UnansweredRequests unanswered = new UnansweredRequests();

    /**
     * How many answers a slow device may still send to requests that have timed out. A new connection does not reset
     * this, since the delay is in the device and not in the network.
     */
    int overdueAnswers;

    private final @Nullable EchoFilter echo;
    private final Mask mask;
    private final Consumer<Bytes> overhearers;
    private final BooleanSupplier stopping;
    private final Runnable meanwhile;
    private long sendEnd = System.nanoTime();
    private long lastArrival = sendEnd;
    private long quietUntil = sendEnd;

    /** Bytes that have arrived. {@code shown} has their secrets masked, for errors. */
    record Arrival(Bytes bytes, Bytes shown, long time) {}

    /** {@code meanwhile} runs whenever the wire has no use for the thread: after each write, and ahead of each wait. */
    public Transport(
            Connection connection,
            PortSpec spec,
            Mask mask,
            Consumer<Bytes> overhearers,
            BooleanSupplier stopping,
            Runnable meanwhile) {
        this.meanwhile = meanwhile;
        this.connection = connection;
        this.mask = mask;
        this.overhearers = overhearers;
        this.stopping = stopping;
        echo = spec.echo() ? new EchoFilter() : null;
        earlyBytes = new EarlyByteFilter(spec.kind() == PortSpec.Kind.SIM);
    }

    /** The port has been opened anew, so nothing of the old one will arrive. */
    public void reset() {
        abandonEcho();
        unanswered.clear();
    }

    /** Whether a late answer may still come to a request that was not this sender's. */
    public boolean awaitsLateAnswers(Object sender) {
        return unanswered.hasOtherThan(sender);
    }

    /** The outgoing bytes with their secrets masked, for errors. */
    Bytes shown(Bytes bytes) {
        return mask.hide(true, bytes);
    }

    /** Writes the bytes, and returns the time at which the first of them goes onto the wire. */
    long write(Bytes bytes) throws IOException {
        long start = Nanos.later(System.nanoTime(), sendEnd);
        if (echo != null) {
            echo.sent(bytes);
        }
        connection.write(bytes);
        sendEnd = Nanos.later(System.nanoTime(), start + connection.settings().nanosFor(bytes.length()));
        meanwhile.run();
        return start;
    }

    /** The next bytes to arrive, or null if the deadline passes or the bus stops first. */
    @Nullable
    Arrival read(long deadline) throws IOException {
        while (!stopping.getAsBoolean()) {
            boolean over = Nanos.reached(deadline, System.nanoTime());
            ReceiveBuffer.Piece piece = connection.buffer().poll(deadline);
            if (piece != null) {
                lastArrival = piece.arrival();
                Bytes bytes = echo == null ? piece.bytes() : echo.filter(piece.bytes());
                if (!bytes.isEmpty()) {
                    overhearers.accept(bytes);
                    return new Arrival(bytes, mask.hide(false, bytes), piece.arrival());
                }
            } else if (over) {
                break;
            } else {
                meanwhile.run();
                connection.buffer().await(deadline);
            }
        }
        return null;
    }

    /**
     * Reads until that time without awaiting an answer. Drivers still overhear the bytes, and late answers are noted.
     */
    void skipUntil(long time) throws IOException {
        for (Arrival skipped = read(time); skipped != null; skipped = read(time)) {
            unanswered.afterLateAnswers(skipped.bytes(), null);
        }
    }

    /** Waits until a request may start: the last has left, any guard time is over, and the wire has been idle. */
    public void awaitFree(long idle) throws IOException {
        // Endless noise must not hold the request back for ever.
        long limit = Nanos.later(System.nanoTime(), freeAt())
                + idle
                + connection.settings().nanosFor(256);
        long until;
        do {
            until = Nanos.earlier(limit, Nanos.later(freeAt(), Nanos.later(sendEnd, lastArrival) + idle));
            skipUntil(Nanos.later(until, System.nanoTime()));
        } while (idle > 0 && until != limit && lastArrival + idle - until > 0 && !stopping.getAsBoolean());
    }

    /** An answer proves that the request has left, however slow the baud rate says it is. */
    void answered() {
        sendEnd = Nanos.earlier(sendEnd, lastArrival);
    }

    void keepQuiet(long nanos) {
        quietUntil = Nanos.later(quietUntil, System.nanoTime() + nanos);
    }

    /** Stops waiting for an echo, and returns whether one was missing. */
    boolean abandonEcho() {
        boolean missing = echo != null && echo.isMissing();
        if (echo != null) {
            echo.reset();
        }
        return missing;
    }

    boolean removesEcho() {
        return echo != null;
    }

    boolean isStopping() {
        return stopping.getAsBoolean();
    }

    long sendEnd() {
        return sendEnd;
    }

    long lastArrival() {
        return lastArrival;
    }

    public long freeAt() {
        return Nanos.later(sendEnd, quietUntil);
    }
}
