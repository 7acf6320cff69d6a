package io.github.camelserial.common.bus;

import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Presence;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** A device's place on the bus: its driver, its users and its waiting messages. */
final class Station implements KeptDevice {
    final Audience audience;
    final Attendance attendance;

    // Guarded by the arbiter.
    final Deque<Job> jobs = new ArrayDeque<>();
    int urgentJobs;
    long lastTurn;

    /** The device is left alone until then. Worker thread only. */
    long restUntil = System.nanoTime();

    /** Replaced by those that the bus keeps for this device when it is first configured. Worker thread only. */
    Counters counters = new Counters();

    private final Bus bus;
    private final DeviceId id;
    private final List<Station> all;
    private final List<BusUser> users = new ArrayList<>();
    private final AtomicBoolean changed = new AtomicBoolean();
    private final Driver<?> driver;
    private volatile Settings settings = Settings.NONE;

    Station(Bus bus, DeviceId id, List<Station> all, Function<Device, ? extends Driver<?>> drivers) {
        this.all = all;
        this.bus = bus;
        this.id = id;
        audience = new Audience(bus.name(), id);
        attendance = new Attendance(id + " on bus " + bus.name(), audience);
        driver = drivers.apply(this);
    }

    Driver<?> driver() {
        return driver;
    }

    synchronized void join(BusUser user) {
        for (BusUser other : users) {
            try {
                other.settings().combine(user.settings());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        other.name() + " and " + user.name() + " disagree about " + id + ": " + e.getMessage()
                                + ". State the same on both",
                        e);
            }
        }
        users.add(user);
        recombine();
    }

    /** Returns whether the station has served its purpose: that was the last user, and the driver has nothing to keep. */
    synchronized boolean leave(BusUser user) {
        users.remove(user);
        Settings kept = users.isEmpty() ? driver.abandoned() : null;
        if (kept != null) {
            keepWith(kept);
            return false;
        }
        recombine();
        return users.isEmpty();
    }

    /** Gives a station without users its settings. */
    synchronized void keepWith(Settings kept) {
        settings = kept.over(driver.defaults());
        markChanged();
    }

    synchronized boolean isUsed() {
        return !users.isEmpty();
    }

    /** Has the worker tell the driver that its users or consumers have changed. */
    void markChanged() {
        changed.set(true);
    }

    boolean isChanged() {
        return changed.get();
    }

    void configureIfChanged() {
        if (changed.get() && changed.getAndSet(false)) {
            counters = bus.counters(id);
            driver.configure();
        }
    }

    private void recombine() {
        settings = users.stream()
                .map(BusUser::settings)
                .reduce(Settings.NONE, Settings::combine)
                .over(users.stream().anyMatch(BusUser::sends) ? Settings.NONE : driver.lastSettings())
                .over(driver.defaults());
        markChanged();
    }

    @Override
    public DeviceId id() {
        return id;
    }

    @Override
    public String bus() {
        return bus.name();
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public List<Driver<?>> others() {
        return all.stream()
                .filter(other -> !other.equals(this) && other.id.type().equals(id.type()))
                .<Driver<?>>map(Station::driver)
                .toList();
    }

    @Override
    public boolean hasConsumer() {
        return !audience.isEmpty();
    }

    @Override
    public boolean consumersHaveRoom() {
        return audience.hasRoom();
    }

    @Override
    public void emit(Event event) {
        audience.emit(event);
    }

    @Override
    public void heard() {
        attendance.heard();
    }

    @Override
    public boolean isOnline() {
        return attendance.presence() instanceof Presence.Online;
    }

    @Override
    public void emitState(Event state) {
        audience.emitState(state);
    }

    @Override
    public void rest(Duration time) {
        restUntil = Nanos.later(restUntil, System.nanoTime() + time.toNanos());
    }

    @Override
    public void expectNoAnswer() {
        attendance.sentBlind();
    }
}
