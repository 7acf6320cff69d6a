package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.DriverHandle;
import io.github.camelserial.common.bus.KeptDevice;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.bus.wire.Conversation;
import io.github.camelserial.common.bus.wire.TrafficCounters;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.port.Nanos;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A device as its bus knows it: its driver, its users and its waiting messages. */
final class AttachedDevice implements KeptDevice, Conversation.Peer {
    final Subscribers subscribers;
    final DeviceHealth health;
    final AtomicBoolean needsAttention = new AtomicBoolean();

    // Guarded by the queue.
    final Deque<Request> requests = new ArrayDeque<>();
    int urgentRequests;

    /** The number of its latest turn. Worker thread only. */
    long lastTurn;

    /** The device is left alone until then. Changed on the worker thread only. */
    volatile long restUntil = System.nanoTime();

    // The driver's next chores and their times. The arbiter reads those of each device before each turn, and with many
    // buses each step from here to a chore is a miss in the processor's cache. Worker thread only.
    private boolean choresKnown;
    private @Nullable Chore routine;
    private @Nullable Chore repair;
    private long routineDue;
    private long repairDue;

    /** Replaced by those that the bus keeps for this device when it is first configured. Worker thread only. */
    private TrafficCounters counters = new TrafficCounters();

    private final SharedBus bus;
    private final DeviceId id;
    private final List<AttachedDevice> all;
    private final List<BusUser> users = new ArrayList<>();
    private final AtomicBoolean changed = new AtomicBoolean();
    private final DriverHandle driver;
    private volatile Settings settings = Settings.NONE;

    AttachedDevice(
            SharedBus bus, DeviceId id, List<AttachedDevice> all, Function<Device, ? extends Driver<?>> drivers) {
        this.all = all;
        this.bus = bus;
        this.id = id;
        subscribers = new Subscribers(bus.name(), id);
        health = new DeviceHealth(id + " on bus " + bus.name(), subscribers);
        driver = new DriverHandle(drivers.apply(this));
        driver.watchChores(() -> choresKnown = false);
        bus.mask(id.type(), driver::mask);
        sameType().filter(other -> other.id.isBroadcast()).forEach(broadcast -> restUntil = broadcast.restUntil);
    }

    @Override
    public DriverHandle driver() {
        return driver;
    }

    @Override
    public Device device() {
        return this;
    }

    @Override
    public TrafficCounters counters() {
        return counters;
    }

    /** What goes to all keeps all busy. */
    @Override
    public void restUntil(long time) {
        restUntil = time;
        if (id.isBroadcast()) {
            sameType().forEach(other -> other.restUntil = Nanos.later(other.restUntil, time));
        }
    }

    /** Of the driver's chores that are repairs, or of the others, the one that is due first. */
    @Nullable
    Chore nextChore(boolean repairs) {
        if (!choresKnown) {
            choresKnown = true;
            routine = driver.nextChore(false);
            repair = driver.nextChore(true);
            routineDue = routine == null ? 0 : routine.due();
            repairDue = repair == null ? 0 : repair.due();
        }
        return repairs ? repair : routine;
    }

    /** When the chore that {@link #nextChore} has just given is due. */
    long choreDue(boolean repairs) {
        return repairs ? repairDue : routineDue;
    }

    /** Whether its messages go out without an answer, as far as is known. */
    boolean isOneWay() {
        return id.isBroadcast() || health.isOneWay();
    }

    /** An outage of the port explains more than the device's own, which may be older. */
    DeviceReport report(DeviceReport.@Nullable Trouble portOutage, int queueDepth) {
        DeviceReport.Trouble own = health.outage();
        DeviceReport.Trouble outage = portOutage == null
                ? own
                : own == null ? portOutage : new DeviceReport.Trouble(own.time(), portOutage.reason());
        return new DeviceReport(
                bus.name(),
                id.toString(),
                outage != null ? Status.State.DOWN : isOnline() ? Status.State.UP : Status.State.UNKNOWN,
                outage,
                health.lastHeard(),
                !health.isOneWay(),
                queueDepth,
                driver.driver() instanceof DeviceReport.Source source ? source.showing() : null,
                health.lastError());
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

    /** Returns whether the bus can forget the device: that was the last user, and the driver has nothing to keep. */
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

    /** Gives a device without users its settings. */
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
        return sameType().<Driver<?>>map(other -> other.driver.driver()).toList();
    }

    private Stream<AttachedDevice> sameType() {
        return all.stream()
                .filter(other -> !other.equals(this) && other.id.type().equals(id.type()));
    }

    @Override
    public boolean hasConsumer() {
        return !subscribers.isEmpty();
    }

    @Override
    public boolean consumersHaveRoom() {
        return subscribers.hasRoom();
    }

    @Override
    public void emit(Event event) {
        subscribers.emit(event);
    }

    @Override
    public void heard() {
        health.heard();
    }

    @Override
    public boolean isOnline() {
        return health.presence() instanceof Presence.Online;
    }

    @Override
    public boolean isStateWanted() {
        return subscribers.wantState();
    }

    @Override
    public void emitState(Event state) {
        subscribers.emitState(state);
    }

    @Override
    public void complained(String fault) {
        health.failed("the device reports: " + fault);
    }

    @Override
    public void rest(Duration time) {
        restUntil(Nanos.later(restUntil, System.nanoTime() + time.toNanos()));
    }

    @Override
    public void expectNoAnswer() {
        health.sentBlind();
    }
}
