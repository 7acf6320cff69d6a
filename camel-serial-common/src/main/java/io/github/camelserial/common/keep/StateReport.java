package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.log.Entries;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Wanted;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a display should show and whether it does: for {@code readState}, the event {@code shown}, and operators.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class StateReport<C extends Command, K> {

    private final Keepers<C, K> keepers;

    /** What the latest event was worked out from. */
    private List<Object> announced = List.of();

    /** The driver's faults as of its latest turn, for other threads. */
    private volatile List<DeviceFault> latestFaults = List.of();

    /**
     * Whether the event {@code shown} includes texts that still wait behind queued messages. Once set, it stays set
     * until no queued message is left, or the event would go from the newest text back to an older one.
     */
    private boolean backlog;

    private @Nullable View<C> last;

    /** A picture, with the part of it that is in view. */
    private record View<C>(Picture<C> whole, Picture<C> part, String text, int layer) {
        static <C> View<C> of(DeviceModel<C, ?> model, Picture<C> whole) {
            Picture<C> part = model.inView(whole);
            return new View<>(whole, part, model.text(part), part.topLayer());
        }

        <K> boolean isConfirmed(DeviceModel<C, K> model, K known) {
            return !part.cells().isEmpty() && model.confirms(known, part);
        }
    }

    StateReport(Keepers<C, K> keepers) {
        this.keepers = keepers;
    }

    DeviceState state(Keeper<C, K> keeper) {
        K known = keepers.isBroadcast() ? keepers.model().unknown() : keeper.reconciler.reported();
        return describe(latest(keeper), known, keepers.driver.faults());
    }

    /** Any thread may ask. */
    DeviceReport.@Nullable Showing showing(Keeper<C, K> keeper) {
        DeviceModel<C, K> model = keepers.model();
        Moment now = keepers.now();
        Wanted<C> latest =
                keeper.log.published().latest(model, keeper.log.recipient()).at(now);
        Picture<C> picture = model.picture(latest);
        if (picture.cells().isEmpty()) {
            return null;
        }
        DeviceState state = describe(picture, keeper.reconciler.reported(), latestFaults);
        Instant deadline = latest.nextDeadline(model.inView(picture)).wallTime(now);
        return new DeviceReport.Showing(state.text(), state.layer(), deadline, state.confirmed(), state.faults());
    }

    /**
     * Emits {@link Shown} if the state has changed. A text normally counts once it has its turn. During a
     * {@link #backlog} it counts from its arrival.
     */
    void announce(Keeper<C, K> keeper) {
        List<DeviceFault> faults = keepers.driver.faults();
        latestFaults = faults;
        if (!keepers.device.isStateWanted()) {
            return;
        }
        Entries<C> entries = keeper.log.entries();
        backlog = entries.queued() > 0 && (backlog || !keepers.device.isOnline() || !entries.hasOnlyAnUntriedMessage());
        Picture<C> picture = backlog ? latest(keeper) : keeper.picture();
        K known = keeper.reconciler.reported();
        List<Object> sources = List.of(picture, known, keepers.device.isOnline(), faults);
        if (!sources.equals(announced)) {
            DeviceModel<C, K> model = keepers.model();
            // The picture stays the same over all the telegrams of one text.
            View<C> view = last != null && last.whole.equals(picture) ? last : View.of(model, picture);
            last = view;
            keepers.device.emitState(new Shown(
                    keepers.device.isOnline(), view.text, view.layer, view.isConfirmed(model, known), faults));
        }
        announced = sources;
    }

    /** Has the state worked out again at the next {@link #announce}, for a consumer that may have just started. */
    void announceAgain() {
        announced = List.of();
        last = null;
    }

    private Picture<C> latest(Keeper<C, K> keeper) {
        return keepers.model().picture(keeper.log.latest().at(keepers.now()));
    }

    private DeviceState describe(Picture<C> picture, K known, List<DeviceFault> faults) {
        View<C> view = View.of(keepers.model(), picture);
        return new DeviceState(
                keepers.device.isOnline(), view.text, view.layer, view.isConfirmed(keepers.model(), known), faults);
    }
}
