package io.github.camelserial.common.keep;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.KeptDevice;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A driver that keeps its device on what is {@link Wanted}. A subclass gives a {@link DeviceModel} and sends telegrams;
 * this class decides which, and when.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
@Internal
public abstract class LayeredDriver<C extends Command, K> extends Driver<C> implements DeviceReport.Source {
    /** The wall clock may be set while a deadline is awaited. */
    private static final long LONGEST_SLEEP_MILLIS = 1000;

    /** The bus's side of the device. */
    protected final KeptDevice kept;

    final WantedStates<C> states;
    private final WantedLog<C> log;
    private final BiFunction<Settings, Integer, ? extends DeviceModel<C, K>> models;
    private final Map<WantedLog<C>, Keeper<C, K>> keepers = new ConcurrentHashMap<>();
    private final Chore restore = repair("restore", this::restore);
    private final Chore refresh = chore("refresh", line -> refresh());
    private volatile Modelled<C, K> modelled;
    private List<Object> announced = List.of();
    private boolean configured;
    private long edits;

    private record Modelled<C, K>(Settings settings, int size, DeviceModel<C, K> model) {}

    /**
     * A route's command.
     *
     * @param <C> the device's commands
     * @param command as it was given
     * @param group the one that it goes to, if any
     */
    public record Addressed<C>(C command, @Nullable Integer group) {}

    /**
     * Makes the driver.
     *
     * @param group that of the device, if it is addressed for the first time
     * @param models gives the model for the device's settings and the size that it has reported, which is 0 until then
     */
    protected LayeredDriver(
            Device device,
            Settings defaults,
            WantedStates<C> states,
            @Nullable Integer group,
            BiFunction<Settings, Integer, ? extends DeviceModel<C, K>> models) {
        super(device, defaults);
        kept = (KeptDevice) device;
        this.states = states;
        this.models = models;
        log = states.log(new Recipient(device.id().address(), null), isBroadcast() ? null : group);
        modelled = new Modelled<>(defaults, 0, models.apply(defaults, 0));
        if (!isBroadcast()) {
            keepers.put(log, new Keeper<>(this, log, modelled.model.unknown()));
        }
    }

    /**
     * Holds the conversation for one planned telegram.
     *
     * @param statement the route's, if its exchange waits for the telegram
     */
    protected abstract Result transmit(Line line, C telegram, Wanted<C> wanted, @Nullable Update<C> statement);

    /** The refresh interval where no endpoint states one. */
    protected abstract Duration usualRefresh();

    /**
     * A conversation that has to come first, such as a question about the device's size; null if there is none.
     *
     * @param writing whether a statement or a planned telegram is next
     * @param command the route's, if that is next
     */
    protected @Nullable Consumer<Line> preparation(boolean writing, @Nullable Addressed<C> command) {
        return null;
    }

    /** Whether the refusal is about the statement itself, which then does not count, rather than about the wire. */
    protected boolean cannotHold(DeviceRefusedException refusal) {
        return !refusal.worthRepeating();
    }

    /** Without what the statement must not rely on. */
    protected K beforeStating(K confirmed, Update<C> update) {
        return model().beforeStating(confirmed, update);
    }

    /** Without what a refresh writes again. */
    protected K beforeRefresh(K confirmed) {
        return model().doubt(confirmed);
    }

    /** The device may have carried out a telegram that went to all, or to all of that group. */
    protected void overheard(C telegram, @Nullable Integer group) {}

    /** The work for a statement. With {@code accepted}, its exchange does not wait for the device. */
    public Task state(Update<C> update, boolean accepted) {
        return new UpdateTask<>(this, update, accepted);
    }

    /** The work for a message that is made of the {@link #task}s of commands. */
    public final Task message(Task commands, @Nullable Integer group) {
        return new CommandsTask<>(this, commands, group);
    }

    /** The work for {@link ReadState}. */
    public final Task readState(@Nullable Integer group) {
        return new StateQuery(() -> {
            Picture<C> picture = model().picture(log(group).latest().at(states.now()));
            return describe(
                    picture,
                    isBroadcast() ? model().unknown() : keeper(null).reconciler.reported());
        });
    }

    @Override
    public final DeviceReport.@Nullable Showing showing() {
        Wanted<C> latest = log.latest().at(states.now());
        Picture<C> picture = model().picture(latest);
        if (picture.cells().isEmpty()) {
            return null;
        }
        DeviceState state = describe(picture, keeper(null).reconciler.reported());
        return new DeviceReport.Showing(
                state.text(), state.layer(), latest.nextDeadline(model().inView(picture)), state.confirmed());
    }

    /** The time by which deadlines count. */
    public final Instant now() {
        return states.now();
    }

    /** The work for one command, which edits what is wanted once the conversation has gone well. */
    protected final Task command(C command, @Nullable Integer group, Function<Line, Result> conversation) {
        return new CommandTask<>(this, command, group, conversation);
    }

    /** The model for the present settings and size. Any thread may ask. */
    protected final DeviceModel<C, K> model() {
        Modelled<C, K> last = modelled;
        Settings settings = device.settings();
        if (!Same.object(last.settings, settings) || last.size != log.size()) {
            last = new Modelled<>(settings, log.size(), models.apply(settings, log.size()));
            modelled = last;
        }
        return last.model;
    }

    protected final boolean isBroadcast() {
        return device.id().isBroadcast();
    }

    protected final Wanted<C> wanted() {
        return log.wanted();
    }

    /** What should show now; the group counts for the broadcast only. */
    protected final Picture<C> picture(@Nullable Integer group) {
        return keeper(group).picture();
    }

    protected final K confirmed() {
        return keeper(null).reconciler.confirmed();
    }

    @Override
    protected final Settings lastSettings() {
        return log.settings();
    }

    protected final void edit(UnaryOperator<Wanted<C>> change) {
        log.edit(change);
    }

    /** Takes in news about the device, and has any difference mended. */
    protected final void revise(UnaryOperator<K> change) {
        keeper(null).reconciler.revise(change);
    }

    /** Takes in news that changes no plan. */
    protected final void note(UnaryOperator<K> change) {
        keeper(null).reconciler.note(change);
    }

    protected final void learnSize(int size) {
        synchronized (states) {
            log.remember(log.settings(), size);
        }
    }

    @Override
    protected void configure() {
        Duration stated = device.settings().find(KeepingDriver.REFRESH_INTERVAL);
        refresh.every(stated != null ? stated : isBroadcast() ? Duration.ZERO : usualRefresh());
        announced = List.of();
        if (!configured) {
            configured = true;
            remember(log);
        }
    }

    /** A broadcast confirmed nothing that could be doubted, and goes to all no second time. */
    @Override
    protected void doubt() {
        if (!isBroadcast()) {
            revise(model()::doubt);
        }
    }

    @Override
    protected long attend() {
        Instant now = states.now();
        long alarm = NO_ALARM;
        boolean work = false;
        for (Keeper<C, K> keeper : keepers()) {
            keeper.catchUp(now);
            alarm = Math.min(alarm, until(keeper.log.deadline(), now));
            if (!keeper.yields()) {
                work |= keeper.differs(keeper.target());
                alarm = Math.min(alarm, until(keeper.reconciler.retry(), now));
            }
        }
        if (work) {
            restore.request();
        }
        if (isBroadcast()) {
            boolean over = states.airing && !work;
            states.airing = work;
            // Devices that were attended to just now have been waiting for this.
            return over ? 0 : alarm;
        }
        announce();
        return alarm;
    }

    @Override
    protected final @Nullable Settings abandoned() {
        if (!states.release(log)) {
            return null;
        }
        return log.settings().equals(Settings.NONE) ? device.settings() : log.settings();
    }

    /** The device's log, or for the broadcast that of a group. */
    final WantedLog<C> log(@Nullable Integer group) {
        return isBroadcast() && group != null ? states.log(new Recipient(DeviceId.BROADCAST, group), group) : log;
    }

    final Keeper<C, K> keeper(@Nullable Integer group) {
        WantedLog<C> own = log(group);
        keepers();
        return Objects.requireNonNull(keepers.get(own));
    }

    /** For the broadcast, the drivers of all known devices. */
    @SuppressWarnings("unchecked") // All drivers of a type have one class.
    final List<LayeredDriver<C, K>> devices() {
        return isBroadcast()
                ? device.others().stream()
                        .map(other -> (LayeredDriver<C, K>) other)
                        .toList()
                : List.of();
    }

    final void mayHaveHeard(C telegram, @Nullable Integer addressed) {
        if (wanted().group() == null || BroadcastKeeper.isFor(addressed, wanted().group())) {
            revise(known -> model().perhapsAfter(known, telegram, true));
            overheard(telegram, addressed);
        }
    }

    /** Makes what a route's command has done part of what is wanted, of each device that it was for. */
    final void adopt(C command, @Nullable Integer group, Instant now) {
        boolean broadcast = isBroadcast();
        List<Keeper<C, K>> reached = new ArrayList<>(keepers());
        devices().forEach(other -> reached.add(other.keeper(null)));
        for (Keeper<C, K> keeper : reached) {
            Recipient recipient = keeper.log.recipient;
            if (!broadcast || BroadcastKeeper.isFor(group, keeper.log.wanted().group())) {
                boolean changed = keeper.log.edit(wanted -> {
                    Wanted<C> after = keeper.edited(wanted, command, broadcast, now);
                    return recipient.isBroadcast() ? after.withGroup(recipient.group()) : after;
                });
                edits += changed ? 1 : 0;
            }
        }
    }

    /** Counts the changes that commands have made to what is wanted. */
    final long edits() {
        return edits;
    }

    /** Notes the settings with which the devices of a message are looked after once their endpoints have gone. */
    final void rememberSettings(WantedLog<C> addressed) {
        remember(log);
        remember(addressed);
        devices().forEach(other -> other.remember(other.log));
    }

    final Incident incident(String command) {
        return Incident.unsent(device.bus(), device.id().toString(), command);
    }

    private void remember(WantedLog<C> own) {
        synchronized (states) {
            own.remember(device.settings(), own.size());
        }
    }

    private Collection<Keeper<C, K>> keepers() {
        if (isBroadcast()) {
            states.broadcasts().forEach(each -> keepers.computeIfAbsent(each, own -> new BroadcastKeeper<>(this, own)));
        }
        return keepers.values();
    }

    private void restore(Line line) {
        for (Keeper<C, K> keeper : keepers()) {
            keeper.catchUp(states.now());
            if (!keeper.yields() && keeper.differs(keeper.target())) {
                keeper.mend(line, keeper.target());
                return;
            }
        }
    }

    private void refresh() {
        keepers().forEach(keeper -> keeper.reconciler.refresh(this::beforeRefresh));
    }

    private void announce() {
        if (kept.isStateWanted()) {
            Keeper<C, K> keeper = keeper(null);
            List<Object> sources = List.of(keeper.picture(), keeper.reconciler.reported(), kept.isOnline());
            if (!sources.equals(announced)) {
                announced = sources;
                DeviceState state = describe(keeper.picture(), keeper.reconciler.reported());
                kept.emitState(new Shown(state.online(), state.text(), state.layer(), state.confirmed()));
            }
        }
    }

    private DeviceState describe(Picture<C> picture, K known) {
        DeviceModel<C, K> model = model();
        Picture<C> inView = model.inView(picture);
        boolean confirmed = !inView.cells().isEmpty() && model.confirms(known, inView);
        return new DeviceState(kept.isOnline(), model.text(inView), inView.topLayer(), confirmed);
    }

    private static long until(@Nullable Instant time, Instant now) {
        if (time == null) {
            return NO_ALARM;
        }
        return time.isAfter(now.plusMillis(LONGEST_SLEEP_MILLIS))
                ? LONGEST_SLEEP_MILLIS
                : Math.max(0, Duration.between(now, time).toMillis()) + 1;
    }
}
