package io.github.camelserial.common.sim;

import io.github.camelserial.common.frame.Bytes;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A device made of code: bytes in, bytes out, state to inspect. The device's monitor guards all of its state, so a
 * subclass declares its public methods {@code synchronized}; the protected ones are called with the monitor held.
 */
public abstract class SimulatedDevice {
    private static final ScheduledThreadPoolExecutor TIMER = timer();

    private final String name;
    private Consumer<Bytes> wire = bytes -> {};
    private Clock clock = Clock.system(ZoneId.systemDefault());
    private boolean powered = true;
    private int powerCycles;

    /** A device that is switched on. {@code name} is how it is captioned, such as {@code gcu 3}. */
    protected SimulatedDevice(String name) {
        this.name = name;
    }

    /** Takes bytes that the host put on the wire, cut anywhere and perhaps meant for another device. */
    protected abstract void onBytes(Bytes bytes);

    /** Power has returned: forget what the real device forgets, and announce what it announces. */
    protected abstract void onPowerUp();

    /** What the device looks like while it has power, as lines of plain text for a terminal. */
    protected abstract List<String> draw();

    public final String name() {
        return name;
    }

    /** Gives the device bytes from the host. */
    public final synchronized void receive(Bytes bytes) {
        if (powered) {
            onBytes(bytes);
        }
    }

    /** Says where the device's bytes go. {@link SimulatedWire#add} does so, and so may a test. */
    public final synchronized void connect(Consumer<Bytes> wire) {
        this.wire = wire;
    }

    /** Replaces the clock by which the device's timeouts, blinking and time of day run. */
    public final synchronized void useClock(Clock clock) {
        this.clock = clock;
    }

    /** Cuts the power: the device goes dark and silent. */
    public final synchronized void powerOff() {
        powered = false;
        powerCycles++;
    }

    /** Restores the power, if it was cut. */
    public final synchronized void powerOn() {
        if (!powered) {
            powered = true;
            onPowerUp();
        }
    }

    /** Cuts the power and restores it at once. */
    public final synchronized void powerCycle() {
        powerOff();
        powerOn();
    }

    public final synchronized boolean isPowered() {
        return powered;
    }

    /** What the device looks like, as lines of plain text for a terminal. */
    public final synchronized List<String> render() {
        return powered ? draw() : List.of("(no power)");
    }

    /** Puts one frame on the wire. */
    protected final synchronized void send(Bytes frame) {
        if (powered) {
            wire.accept(frame);
        }
    }

    /** The device's clock. State that depends on time is best worked out from it when someone looks. */
    protected final synchronized Clock clock() {
        return clock;
    }

    /** Runs the action after a real delay, with the monitor held, unless the power is cut meanwhile. */
    @SuppressWarnings("FutureReturnValueIgnored")
    protected final synchronized void after(Duration delay, Runnable action) {
        int cycle = powerCycles;
        TIMER.schedule(() -> runIfStill(cycle, action), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    private synchronized void runIfStill(int cycle, Runnable action) {
        if (powered && powerCycles == cycle) {
            action.run();
        }
    }

    private static ScheduledThreadPoolExecutor timer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "serialbus-simulator-timer");
            thread.setDaemon(true);
            return thread;
        });
        timer.setKeepAliveTime(1, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
