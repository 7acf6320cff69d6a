package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.log.DeviceLog;
import io.github.camelserial.common.log.Display;
import io.github.camelserial.common.log.KeptDevice;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Update;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Joins a {@link LayeredDriver} to its bus. The driver of a single device has one {@link Keeper}. The driver of
 * {@code address=all} has one for texts to all devices, and one more for each group.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class Keepers<C extends Command, K> implements Display<C> {

    final LayeredDriver<C, K> driver;
    final KeptDevice device;
    final StateReport<C, K> report = new StateReport<>(this);

    private final Map<DeviceLog<C>, Keeper<C, K>> ofGroups = new HashMap<>(0);
    private volatile @Nullable Keeper<C, K> own;
    private volatile @Nullable Modelled<C, K> modelled;

    /** Whether this is the broadcast and has telegrams to send, which the devices wait for. */
    private boolean broadcasting;

    /**
     * Counts the calls of {@link #remodel}, so that the cached model is made anew although settings and size are the
     * same.
     */
    private final AtomicInteger revision = new AtomicInteger();

    private record Modelled<C, K>(Settings settings, int size, int revision, DeviceModel<C, K> model) {}

    Keepers(LayeredDriver<C, K> driver, KeptDevice device) {
        this.driver = driver;
        this.device = device;
    }

    @Override
    public void open(DeviceLog<C> log) {
        Integer group = groupOf(device.settings());
        // A command may have moved the device to another group than its options name. That group holds until the option
        // changes.
        if (!isBroadcast() && !Objects.equals(group, groupOf(log.settings()))) {
            log.edit(wanted -> wanted.withGroup(group));
        }
        own = isBroadcast() ? new BroadcastKeeper<>(this, log) : new Keeper<>(this, log);
        all();
    }

    @Override
    public DeviceModel<C, K> model() {
        Keeper<C, K> keeper = own;
        int size = keeper == null ? 0 : keeper.log.size();
        Settings settings = device.settings();
        Modelled<C, K> last = modelled;
        int present = revision.get();
        if (last == null || last.size != size || last.revision != present || !last.settings.equals(settings)) {
            last = new Modelled<>(settings, size, present, driver.model(settings, size));
            modelled = last;
        }
        return last.model;
    }

    @Override
    public @Nullable Integer groupOf(Settings settings) {
        return driver.groupOf(settings);
    }

    @Override
    public Task statementTask(Update<C> update) {
        return driver.state(update);
    }

    @Override
    @SuppressWarnings("unchecked") // A driver is given only its own tasks.
    public @Nullable Update<C> statementOf(Task task) {
        return task instanceof UpdateTask<?, ?> statement ? (Update<C>) statement.update : null;
    }

    @Override
    public Task commandsTask(Task commands, @Nullable Integer group) {
        return new CommandsTask<>(this, commands, group);
    }

    @Override
    public boolean cannotHold(DeviceRefusedException refusal) {
        return driver.cannotHold(refusal);
    }

    @Override
    public DeviceState state(@Nullable Integer group) {
        return report.state(of(group));
    }

    @Override
    public DeviceReport.@Nullable Showing showing() {
        return report.showing(own());
    }

    void remodel() {
        revision.incrementAndGet();
    }

    boolean isBroadcast() {
        return device.id().isBroadcast();
    }

    Moment now() {
        return device.now();
    }

    /** The keeper of this device or, for the broadcast, that of the texts to all devices. */
    Keeper<C, K> own() {
        return Objects.requireNonNull(own);
    }

    DeviceLog<C> log() {
        return own().log;
    }

    /** The keeper for a message to that group. Only the broadcast has one for each group; a device has just its own. */
    Keeper<C, K> of(@Nullable Integer group) {
        return isBroadcast() && group != null ? ofGroup(log().logs().ofGroup(group)) : own();
    }

    /** The keepers of all known devices that a broadcast reaches. */
    List<Keeper<C, K>> audience() {
        return log().logs().reachedByBroadcast().stream()
                .filter(log -> !log.recipient().isBroadcast())
                .map(log -> keepersOf(log).own())
                .toList();
    }

    /** Whether the broadcast has telegrams to send, which may be just what this device needs. */
    boolean awaitsBroadcast() {
        List<DeviceLog<C>> broadcasts = log().logs().broadcasts();
        return !broadcasts.isEmpty() && keepersOf(broadcasts.get(0)).broadcasting;
    }

    /**
     * Ends texts that have run out, and requests {@code repair} if a telegram is due. Returns when to call it again.
     */
    Deadline runUpkeep(Chore repair) {
        Moment now = now();
        Deadline alarm = Deadline.NEVER;
        boolean work = false;
        for (Keeper<C, K> keeper : all()) {
            keeper.catchUp(now);
            alarm = alarm.or(keeper.log.wanted().nextDeadline());
            if (!keeper.yields()) {
                if (keeper.differs(keeper.target())) {
                    work = true;
                } else {
                    keeper.reconciler.settled();
                }
                alarm = alarm.or(new Deadline(null, keeper.reconciler.retry()));
            }
        }
        if (work) {
            repair.request();
        }
        boolean awaited = broadcasting && !work;
        broadcasting = work && isBroadcast();
        if (!isBroadcast()) {
            report.announce(own());
        }
        // The broadcast has just finished. Devices that have put off their repairs for it need another look at once.
        return awaited ? Deadline.after(now, Duration.ZERO) : alarm;
    }

    void restore(Line line) {
        for (Keeper<C, K> keeper : all()) {
            keeper.catchUp(now());
            if (!keeper.yields() && keeper.differs(keeper.target())) {
                keeper.mend(line, keeper.target());
                return;
            }
        }
    }

    void refresh() {
        all().forEach(keeper -> keeper.reconciler.refresh(driver::beforeRefresh));
    }

    private List<Keeper<C, K>> all() {
        return isBroadcast()
                ? log().logs().broadcasts().stream().map(this::ofGroup).toList()
                : List.of(own());
    }

    private Keeper<C, K> ofGroup(DeviceLog<C> log) {
        return log.equals(log()) ? own() : ofGroups.computeIfAbsent(log, absent -> new BroadcastKeeper<>(this, log));
    }

    @SuppressWarnings("unchecked") // All drivers of a type have one class.
    private Keepers<C, K> keepersOf(DeviceLog<C> log) {
        return (Keepers<C, K>) Objects.requireNonNull(log.display());
    }
}
