package io.github.camelserial.view;

import io.github.camelserial.cli.Traffic;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.sim.Fault;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One simulated wire: its devices, its latest traffic and its load. */
final class WireView implements AutoCloseable {
    private static final int ROWS_KEPT = 12;
    private static final double NOISE_RATE = 0.1;
    private static final long LOAD_WINDOW = TimeUnit.SECONDS.toNanos(2);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    /** Polls and their empty answers would push all else off the page. */
    private static final Set<String> ROUTINE = Set.of("poll", "nak", "ack", "end", "scan");

    private final String name;
    private final SimulatedWire wire;
    private final List<String> keyLabels;
    private final Traffic<?> traffic;
    private final Deque<Traffic.Row> rows = new ArrayDeque<>();
    private final Runnable untap;
    private long windowStart = System.nanoTime();
    private long busy;
    private double load;
    private volatile boolean broken;
    private volatile @Nullable Faults beforeNoise;

    private record State(
            String name, double load, boolean broken, boolean noise, List<Object> devices, List<Traffic.Row> traffic) {}

    WireView(String name, SimulatedWire wire, Dissector<?> dissector, List<String> keyLabels) {
        this.keyLabels = keyLabels;
        this.name = name;
        this.wire = wire;
        traffic = new Traffic<>(dissector, this::keep);
        untap = wire.tap(this::passed);
    }

    Object state() {
        // Ahead of this monitor, which a device takes while it holds its own.
        List<Object> devices = wire.devices().stream()
                .map(device -> Looks.of(device, keyLabels))
                .toList();
        synchronized (this) {
            long elapsed = System.nanoTime() - windowStart;
            if (elapsed >= LOAD_WINDOW) {
                load = Math.min(1, (double) busy / elapsed);
                busy = 0;
                windowStart += elapsed;
            }
            return new State(name, load, broken, beforeNoise != null, devices, List.copyOf(rows));
        }
    }

    void perform(Action action) {
        switch (action.kind()) {
            case POWER -> power(wire.device(action.device(), SimulatedDevice.class), action.on());
            case KEY -> key(wire.device(action.device(), SimulatedDevice.class), action.key(), action.on());
            case BROKEN -> setBroken(action.on());
            case NOISE -> setNoise(action.on());
        }
    }

    @Override
    public void close() {
        untap.run();
    }

    private static void power(SimulatedDevice device, boolean on) {
        if (on) {
            device.powerOn();
        } else {
            device.powerOff();
        }
    }

    private static void key(SimulatedDevice device, int key, boolean down) {
        if (!(device instanceof SimulatedKeypad keypad)) {
            throw new IllegalArgumentException(device.name() + " has no keys");
        } else if (down) {
            keypad.press(key);
        } else {
            keypad.release(key);
        }
    }

    private void setBroken(boolean on) {
        broken = on;
        if (on) {
            wire.unplug();
        } else {
            wire.plugIn();
        }
    }

    private void setNoise(boolean on) {
        Faults quiet = Objects.requireNonNullElse(beforeNoise, wire.faults());
        beforeNoise = on ? quiet : null;
        wire.faults(on ? quiet.with(Fault.NOISE, NOISE_RATE).with(Fault.CORRUPTED, NOISE_RATE) : quiet);
    }

    private synchronized void passed(boolean fromHost, Bytes bytes, long nanos) {
        busy += nanos;
        traffic.add(TIME.format(LocalTime.now(ZoneId.systemDefault())), fromHost, bytes);
    }

    private void keep(Traffic.Row row) {
        if (row.telegram() == null || !ROUTINE.contains(row.telegram())) {
            rows.addFirst(row);
        }
        if (rows.size() > ROWS_KEPT) {
            rows.removeLast();
        }
    }
}
