package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.DriverHandle;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.wire.Conversation;
import io.github.camelserial.common.bus.wire.TrafficCounters;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.log.Change;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.DeviceLog;
import io.github.camelserial.common.log.DeviceLogs;
import io.github.camelserial.common.log.Display;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.log.KeptDevice;
import io.github.camelserial.common.log.LogSnapshot;
import io.github.camelserial.common.log.LoggedMessage;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.port.Nanos;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A device as its bus knows it: its driver, its users and its log. */
final class AttachedDevice implements KeptDevice, Conversation.Peer {
    final Subscribers subscribers;
    final DeviceHealth health;

    // Loops over all devices ask for these two, so they are copied from the driver and the id.
    final boolean overhears;
    final boolean isBroadcast;

    /** Whether {@link Upkeep} has to look at this device in its next run. Worker thread only. */
    boolean upkeepDue;

    /** When it has to at the latest. Worker thread only. */
    Deadline alarm = Deadline.NEVER;

    /** The number of its latest turn. Worker thread only. */
    long lastTurn;

    /** The device is left alone until then. Changed on the worker thread only. */
    volatile long restUntil = System.nanoTime();

    // The arbiter reads these fields of every device before every turn. They are copies from the log and the driver's
    // chores, since with many buses each further reference to follow is a miss in the processor's cache. Worker thread
    // only.
    boolean hasMessages;
    boolean urgent;
    boolean dormant;
    private boolean choresKnown;
    private @Nullable Chore routine;
    private @Nullable Chore repair;
    private long routineDue;
    private long repairDue;

    /**
     * A placeholder until the device is first configured, and then the counters that the bus keeps for it across
     * restarts of routes. Worker thread only.
     */
    private TrafficCounters counters = new TrafficCounters();

    private final SharedBus bus;
    private final DeviceId id;
    private final Devices devices;
    private final DeviceLogs<Command> logs;
    private final DeviceUsers users;
    private final DriverHandle driver;

    private volatile boolean changed = true;
    private volatile boolean named;
    private volatile @Nullable DeviceLog<Command> log;
    private @Nullable Display<Command> display;
    private @Nullable Attempt attempt;

    AttachedDevice(
            SharedBus bus,
            DeviceId id,
            Devices devices,
            DeviceLogs<Command> logs,
            Function<Device, ? extends Driver<?>> drivers) {
        this.bus = bus;
        this.id = id;
        isBroadcast = id.isBroadcast();
        this.devices = devices;
        this.logs = logs;
        subscribers = new Subscribers(bus.name(), id);
        health = new DeviceHealth(id + " on bus " + bus.name(), subscribers);
        users = new DeviceUsers(id, () -> bus.states(id.type()).settings(id.address()));
        driver = new DriverHandle(drivers.apply(this));
        overhears = driver.overhears();
        driver.watchChores(() -> choresKnown = false);
        users.useDefaults(driver.defaults());
        bus.mask(id.type(), driver::mask);
        sameType().filter(other -> other.id.isBroadcast()).forEach(broadcast -> restUntil = broadcast.restUntil);
    }

    /** Takes up the device's log where it was left. */
    void open() {
        DeviceLog<Command> opened = logs.open(this, display, this::resume);
        if (display != null) {
            display.open(opened);
        }
        opened.remember(settings(), opened.size());
        log = opened;
    }

    /**
     * The task for what is left of a stored, queued message. If the device's present options refuse the message, the
     * task fails when it gets its turn.
     */
    @SuppressWarnings("unchecked") // The log holds only what this kind of driver has taken.
    private Task resume(LogSnapshot.Waiting<Command> stored) {
        LoggedMessage<Command> message = stored.message();
        Change<Command> statement = message.statement();
        Settings own = message.settings().over(settings());
        try {
            if (statement != null) {
                return Objects.requireNonNull(display).statementTask(Objects.requireNonNull(statement.update()));
            }
            LoggedMessage.Queued<Command> queued = Objects.requireNonNull(message.queued());
            List<Task> tasks = queued.commands().stream()
                    .skip(stored.done())
                    .map(command -> ((Driver<Command>) driver.driver()).task(command, own))
                    .toList();
            Task commands = queued.list() ? Task.sequence(tasks) : tasks.get(0);
            return display == null ? commands : display.commandsTask(commands, display.groupOf(own));
        } catch (IllegalArgumentException e) {
            return Task.failing("message", new InvalidMessageException(bus(), id.toString(), e));
        }
    }

    boolean isOpen() {
        return log != null;
    }

    DeviceLog<Command> log() {
        return Objects.requireNonNull(log);
    }

    @Nullable
    Display<Command> display() {
        return display;
    }

    /** The message that can take a step now, if any. */
    @Nullable
    Delivery<Command> next() {
        Delivery<Command> next = log().next();

        return next == null || !next.isTaken() || (attempt != null && attempt.announcing) ? null : next;
    }

    Attempt attemptAt(Delivery<Command> delivery) {
        if (attempt == null || !attempt.delivery.equals(delivery)) {
            attempt = new Attempt(delivery);
        }
        return attempt;
    }

    /** Whether the device still has texts or messages, and so has to be looked after even if no endpoint uses it. */
    boolean needsKeeping() {
        return id.isBroadcast() ? !logs.broadcasts().stream().allMatch(DeviceLog::isEmpty) : !log().isEmpty();
    }

    void needsAttention() {
        devices.changed(this);
        attempt = hasMessages ? attempt : null;
    }

    /** The device may have lost its state, and cannot be reached for now. */
    void doubt() {
        log().pause();
        driver.doubt();
    }

    void forget(@Nullable String messageId) {
        log().forget(messageId);
        health.forget();
        driver.forgotten();
        driver.doubt();
        needsAttention();
    }

    void ended(Handover.End end) {
        bus.ended(end);
    }

    Incident unsent(Delivery<Command> delivery) {
        return unsent(delivery.task().name());
    }

    Incident unsent(String command) {
        return Incident.unsent(bus.name(), id.toString(), command);
    }

    @Override
    @SuppressWarnings("unchecked") // The scheduler passes a device's commands on without looking at them.
    public void keepText(Display<?> keeper) {
        display = (Display<Command>) keeper;
    }

    @Override
    public Moment now() {
        return logs.archive().now();
    }

    @Override
    public boolean isAway() {
        return health.setAsideFor() != null || bus.isPortDown();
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

    /** Leaves the device alone until then. A broadcast keeps every device of its type busy, so they all rest. */
    @Override
    public void restUntil(long time) {
        restUntil = time;
        if (id.isBroadcast()) {
            sameType().forEach(other -> other.restUntil = Nanos.later(other.restUntil, time));
        }
    }

    /** The driver's repair that is due first or, if {@code repairs} is false, the first of its other chores. */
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

    /**
     * The report for operators. If both the port and the device are down, it gives the port's reason, which explains
     * more, with the time at which the device went down.
     */
    DeviceReport report(DeviceReport.@Nullable Trouble portOutage, DeviceReport.@Nullable Trouble pastOutage) {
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
                depth(),
                display == null || log == null ? null : display.showing(),
                Stream.of(health.lastError(), pastOutage)
                        .filter(Objects::nonNull)
                        .max(Comparator.comparing(DeviceReport.Trouble::time))
                        .orElse(null));
    }

    void join(BusUser user) {
        users.add(user);
        markChanged();
    }

    void leave(BusUser user) {
        users.remove(user);
        markChanged();
    }

    boolean isUsed() {
        return !users.isEmpty();
    }

    /** Notes that an endpoint's URI names the device, and not only a message's header. */
    void named() {
        named = true;
    }

    boolean isExpected() {
        return named || health.lastHeard() != null;
    }

    /**
     * Whether the device counts in status and health. One that no endpoint uses does not, or a sign that was taken down
     * for good would fail the readiness check.
     */
    boolean isMonitored() {
        return isUsed() && !isForgotten();
    }

    boolean isForgotten() {
        DeviceLog<Command> opened = log;
        return opened != null && opened.isForgotten();
    }

    /** How many messages wait or are under way. */
    int depth() {
        DeviceLog<Command> opened = log;
        return opened == null ? 0 : opened.entries().depth();
    }

    /** Has the worker tell the driver that its users or consumers have changed. */
    void markChanged() {
        changed = true;
    }

    boolean isChanged() {
        return changed;
    }

    void configureIfChanged() {
        if (changed) {
            changed = false;
            counters = bus.counters(id);
            driver.configure();
        }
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
        return users.settings();
    }

    @Override
    public List<Driver<?>> others() {
        return sameType().<Driver<?>>map(other -> other.driver.driver()).toList();
    }

    private Stream<AttachedDevice> sameType() {
        return devices.known().stream()
                .filter(other -> !other.equals(this) && other.id.type().equals(id.type()));
    }

    @Override
    public boolean hasConsumer() {
        return subscribers.listenToDevice();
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
