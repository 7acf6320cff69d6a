package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The bytes of a bus since they were last taken, with their times. The bus's thread writes it, and another reads. */
final class TrafficLog implements Consumer<BusEvent> {

    /** Bounds the log on a line that never falls silent. */
    private static final int MOST = 4096;

    private final LineSettings line;
    private Bytes sent = Bytes.EMPTY;
    private Bytes received = Bytes.EMPTY;
    private long sentUntil = System.nanoTime();
    private long heardAt = sentUntil;
    private boolean awaited = true;
    private long delay;
    private long pause;
    private @Nullable BusEvent port;

    /**
     * A stretch of traffic.
     *
     * @param request the host's first
     * @param received by the host
     * @param delay the longest time from a request's end to the next byte
     * @param pause the longest silence between two bytes of an answer
     */
    record Stretch(Bytes request, Bytes received, Duration delay, Duration pause) {

        /** Whether the request has come back, ahead of any answer. */
        boolean isEchoed() {
            return !request.isEmpty() && received.startsWith(request);
        }
    }

    TrafficLog(LineSettings line) {
        this.line = line;
    }

    @Override
    public synchronized void accept(BusEvent event) {
        long now = System.nanoTime();
        if (event instanceof BusEvent.Sent request) {
            sent = sent.isEmpty() ? request.bytes() : sent;
            sentUntil = now + line.nanosFor(request.bytes().length());
            awaited = true;
        } else if (event instanceof BusEvent.Received answer) {
            received = received.length() < MOST ? received.concat(answer.bytes()) : received;
            delay = awaited ? Math.max(delay, now - sentUntil) : delay;
            pause = awaited ? pause : Math.max(pause, now - heardAt);
            heardAt = now;
            awaited = false;
        } else {
            port = event;
            sentUntil = now;
        }
        notifyAll();
    }

    synchronized Stretch take() {
        Stretch stretch = new Stretch(sent, received, Duration.ofNanos(delay), Duration.ofNanos(pause));
        sent = Bytes.EMPTY;
        received = Bytes.EMPTY;
        delay = 0;
        pause = 0;
        return stretch;
    }

    /** From the latest request, or the port's opening, to the latest byte. */
    synchronized Duration sinceRequest() {
        return Duration.ofNanos(heardAt - sentUntil);
    }

    /** Waits that long at most until the port is up, and returns its state by then; null if it has none yet. */
    synchronized @Nullable BusEvent awaitPort(Duration time, boolean evenIfDown) throws InterruptedException {
        await(time, () -> port instanceof BusEvent.PortUp || (port != null && !evenIfDown));
        return port;
    }

    /** Waits that long at most for a byte, and returns whether there is one to take. */
    synchronized boolean awaitBytes(Duration time) throws InterruptedException {
        return await(time, () -> !received.isEmpty());
    }

    /** Lets the time pass. */
    synchronized void listen(Duration time) throws InterruptedException {
        await(time, () -> false);
    }

    private boolean await(Duration time, BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + time.toNanos();
        while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return condition.getAsBoolean();
    }
}
