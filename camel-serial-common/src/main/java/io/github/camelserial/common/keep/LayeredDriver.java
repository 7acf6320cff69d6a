package io.github.camelserial.common.keep;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.log.KeptDevice;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The base of a driver for a sign or display. It keeps the device on its texts: in layers, with deadlines, through
 * outages and, with a store, through restarts. A subclass says in a {@link DeviceModel} which telegrams lead to a text,
 * and sends one telegram at a time. This class decides which, and when.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed, as an immutable value
 */
public abstract class LayeredDriver<C extends Command, K> extends Driver<C> {

    /** How often everything is written again, for a device that cannot announce a restart; zero for never. */
    public static final Setting<Duration> REFRESH_INTERVAL = Setting.shortest("refreshInterval");

    private final Keepers<C, K> keepers;
    private final Chore restore;
    private final Chore refresh;

    /**
     * A route's command.
     *
     * @param <C> the device's commands
     * @param command as it was given
     * @param group the one that it goes to, if any
     */
    @Internal
    public record Addressed<C>(C command, @Nullable Integer group) {}

    /** {@code defaults} holds at least {@link Setting#TIMEOUT} and {@link Setting#RETRIES}. */
    protected LayeredDriver(Device device, Settings defaults) {
        super(device, defaults);
        keepers = new Keepers<>(this, (KeptDevice) device);
        restore = repair("restore", keepers::restore);
        refresh = chore("refresh", line -> keepers.refresh());
        keepers.device.keepText(keepers);
    }

    /**
     * The model of the device. Any thread may ask.
     *
     * @param size as given to {@link #learnSize}, and 0 until then
     */
    protected abstract DeviceModel<C, K> model(Settings settings, int size);

    /** Holds the conversation for one telegram of a plan. */
    protected abstract Result transmit(Line line, C telegram);

    /** The refresh interval where no endpoint states one. A device that reports its restarts needs none. */
    protected Duration usualRefresh() {
        return Duration.ofMinutes(1);
    }

    /** What is wrong with the device now, for {@code readState} and {@code shown}. */
    protected List<DeviceFault> faults() {
        return List.of();
    }

    /** The work for a route's command. Use it in {@link #task}, so that the model hears of the command. */
    protected final Task command(C command, Function<Line, Result> conversation) {
        return command(command, null, conversation);
    }

    /**
     * Changes what is confirmed of the device, as when it has reported a restart. Whatever then differs from its texts
     * is written again in the background.
     */
    protected final void revise(UnaryOperator<K> change) {
        keepers.own().reconciler.revise(change);
    }

    /** Notes the size that the device has reported, such as its number of lines. It is stored with the texts. */
    protected final void learnSize(int size) {
        keepers.log().remember(keepers.log().settings(), size);
    }

    /** A subclass that overrides this calls it too. */
    @Override
    protected void configure() {
        Duration stated = device.settings().find(REFRESH_INTERVAL);
        refresh.every(stated != null ? stated : keepers.isBroadcast() ? Duration.ZERO : usualRefresh());
        keepers.report.announceAgain();
    }

    /** A subclass that overrides this calls it too. */
    @Override
    protected void doubt() {
        // No device confirms a broadcast, so there is nothing to doubt, and a broadcast is not repeated after an
        // outage.
        if (!keepers.isBroadcast()) {
            revise(keepers.model()::doubt);
        }
    }

    @Internal
    @Override
    protected Deadline runUpkeep() {
        return keepers.runUpkeep(restore);
    }

    // The rest is for what only the project's own displays have so far: groups, set-ups and an EEPROM.

    /**
     * Like {@link #transmit(Line, Command)}.
     *
     * @param wanted what the plan is for, which for the broadcast may be a group's
     * @param statement the route's, if its exchange waits for the telegram
     */
    @Internal
    protected Result transmit(Line line, C telegram, Wanted<C> wanted, @Nullable Update<C> statement) {
        return transmit(line, telegram);
    }

    /**
     * A conversation that has to come before the next telegram, such as asking a sign for its height before the first
     * text; null if there is none.
     *
     * @param writing whether a statement or a planned telegram is next
     * @param command the route's command, if that is next
     */
    @Internal
    protected @Nullable Consumer<Line> preparation(boolean writing, @Nullable Addressed<C> command) {
        return null;
    }

    /**
     * Whether a refusal means that the device cannot show the statement, which is then dropped. If it only means
     * trouble on the wire, the statement stays wanted.
     */
    @Internal
    protected boolean cannotHold(DeviceRefusedException refusal) {
        return !refusal.worthRepeating();
    }

    /**
     * What still counts as confirmed when a statement begins; the rest is sent again. A value that already shows, for
     * one, has to be sent again if the statement asks to store it in the EEPROM.
     */
    @Internal
    protected K beforeStating(K confirmed, Update<C> update) {
        return keepers.model().beforeStating(confirmed, update);
    }

    /** What still counts as confirmed when {@link #REFRESH_INTERVAL} has passed; the rest is sent again. */
    @Internal
    protected K beforeRefresh(K confirmed) {
        return keepers.model().doubt(confirmed);
    }

    /** Called when the device may have carried out a telegram that went to all, or to all of that group. */
    @Internal
    protected void overheard(C telegram, @Nullable Integer group) {}

    /** The group that the settings name, if the device has groups. Any thread may ask. */
    @Internal
    protected @Nullable Integer groupOf(Settings settings) {
        return null;
    }

    /** The work for a statement, or an {@link IllegalArgumentException} if the device cannot hold it. */
    @Internal
    public Task state(Update<C> update) {
        return new UpdateTask<>(keepers, update);
    }

    /** The {@link #model} for the device's present settings and size. Any thread may ask. */
    @Internal
    protected final DeviceModel<C, K> presentModel() {
        return keepers.model();
    }

    /** Has {@link #model} asked again, since the driver has learnt something that it depends on, such as a font. */
    @Internal
    protected final void remodel() {
        keepers.remodel();
    }

    /** The time by which deadlines count. Any thread may ask. */
    @Internal
    public final Moment now() {
        return keepers.now();
    }

    /** Like {@link #command(Command, Function)}, for a command to a group. */
    @Internal
    protected final Task command(C command, @Nullable Integer group, Function<Line, Result> conversation) {
        return new CommandTask<>(keepers, command, group, conversation);
    }

    /** The keeper of this device or, in the driver of the broadcast, the keeper of that group. */
    @Internal
    protected final Keeper<C, K> keeper(@Nullable Integer group) {
        return keepers.of(group);
    }

    /** The bus's side of the device, with more than {@link #device} offers. */
    @Internal
    protected final KeptDevice kept() {
        return keepers.device;
    }
}
