package io.github.camelserial.common.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortListener;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** The host's end of a {@link SimulatedWire}. It works out when each byte would arrive. */
final class SimulatedPort implements Port {
    /** Long frames arrive in pieces of this many bytes, as they do from a UART. */
    private static final int PIECE = 8;

    private static final Bytes GREETING = Bytes.ascii("Serial server\u0006\r\n");

    private final SimulatedWire wire;
    private final LineSettings settings;
    private final PortListener listener;
    private final AtomicBoolean closed = new AtomicBoolean();
    private long hostDone = System.nanoTime();
    private long devicesDone = hostDone;

    /** The network passes nothing on before this: it is stalled, or still has earlier bytes. */
    private long networkFree = hostDone;

    private long stallsAllowedAt = hostDone;
    private long latency;
    private boolean watching;

    SimulatedPort(SimulatedWire wire, LineSettings settings, PortListener listener) {
        this.wire = wire;
        this.settings = settings;
        this.listener = listener;
    }

    synchronized void begin() {
        if (wire.strikes(Fault.GREETING)) {
            networkFree = System.nanoTime() + wire.dice().latency();
            listener.received(GREETING.toArray(), networkFree);
        }
        watchIdleness();
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (closed.get()) {
            throw new IOException("the simulated port is closed");
        }
        if (wire.strikes(Fault.DROPPED)) {
            drop(SimulatedWire.UNPLUGGED);
            throw new IOException(SimulatedWire.UNPLUGGED);
        }
        Bytes request = Bytes.copyOf(bytes);
        wire.passed(true, request, settings.nanosFor(request.length()));
        occupy(request);
        // Outside this monitor, because a device holds its own while it answers.
        wire.carry(request);
    }

    private synchronized void occupy(Bytes request) {
        long start = Nanos.later(System.nanoTime(), hostDone);
        hostDone = start + settings.nanosFor(request.length());
        latency = wire.dice().latency();
        if (Nanos.reached(stallsAllowedAt, start) && wire.strikes(Fault.STALL)) {
            long stall = wire.faults().network().stallTime().toNanos();
            networkFree = Nanos.later(networkFree, start + stall);
            stallsAllowedAt = networkFree + stall;
        }
        if (wire.echoes() || wire.strikes(Fault.ECHO)) {
            deliver(request, start);
        }
    }

    synchronized void answer(Bytes frame) {
        if (frame.isEmpty() || wire.strikes(Fault.LOST)) {
            return;
        }
        Dice dice = wire.dice();
        devicesDone = Nanos.later(System.nanoTime(), Nanos.later(hostDone, devicesDone));
        if (wire.strikes(Fault.LATE)) {
            devicesDone += dice.faults().delay().toNanos();
        }
        if (wire.strikes(Fault.NOISE)) {
            append(dice.noise());
        }
        Bytes reply = wire.strikes(Fault.CORRUPTED) ? dice.corrupt(frame) : frame;
        if (reply.length() > 1 && wire.strikes(Fault.SPLIT)) {
            int cut = 1 + dice.below(reply.length() - 1);
            append(reply.slice(0, cut));
            devicesDone += dice.faults().gap().toNanos();
            append(reply.slice(cut));
        } else {
            append(reply);
        }
        if (wire.strikes(Fault.DOUBLED)) {
            append(reply);
        }
    }

    private void append(Bytes bytes) {
        wire.passed(false, bytes, settings.nanosFor(bytes.length()));
        deliver(bytes, devicesDone);
        devicesDone += settings.nanosFor(bytes.length());
    }

    private void deliver(Bytes bytes, long start) {
        int from = 0;
        while (from < bytes.length() && !closed.get()) {
            int to = Math.min(bytes.length(), from == 0 ? 1 : from + PIECE);
            long arrival = start + settings.nanosFor(to);
            if (wire.isBehindNetwork()) {
                arrival = Nanos.later(networkFree, arrival + latency);
                networkFree = arrival;
            }
            listener.received(bytes.slice(from, to).toArray(), arrival);
            from = to;
        }
    }

    /** Hangs up once the line has been idle for {@link Network#idleClose()}, if that is set. */
    synchronized void watchIdleness() {
        long limit = wire.faults().network().idleClose().toNanos();
        if (watching || limit == 0 || closed.get()) {
            return;
        }
        long left = Nanos.later(hostDone, Nanos.later(devicesDone, networkFree)) + limit - System.nanoTime();
        if (left <= 0) {
            drop("the simulated device server closed an idle connection");
        } else {
            watching = true;
            CompletableFuture.delayedExecutor(left, TimeUnit.NANOSECONDS, Runnable::run)
                    .execute(this::lookAgain);
        }
    }

    private synchronized void lookAgain() {
        watching = false;
        watchIdleness();
    }

    void drop(String reason) {
        if (closed.compareAndSet(false, true)) {
            listener.lost(new IOException(reason));
        }
    }

    @Override
    public boolean canStall() {
        return wire.isBehindNetwork();
    }

    @Override
    public void close() {
        closed.set(true);
    }
}
