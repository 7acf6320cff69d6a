package io.github.camelserial.common.keep;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.log.Change;
import io.github.camelserial.common.log.DeviceLog;
import io.github.camelserial.common.log.Recipient;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one device showing what its {@link DeviceLog} says it should. Used on the bus's thread.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
@Internal
public class Keeper<C extends Command, K> {

    final Keepers<C, K> keepers;
    final DeviceLog<C> log;
    final Reconciler<C, K> reconciler;

    /** It is asked for several times ahead of each telegram. */
    private @Nullable Drawn<C> drawn;

    private record Drawn<C>(DeviceModel<C, ?> model, Wanted<C> wanted, Picture<C> picture) {}

    /** Identifies a text with an {@code Expires} time, which ends it unless the device has had it by then. */
    private record Promise(int layer, int area, Instant expires) {

        static @Nullable Promise of(Place place, Picture.Cell<?> cell) {
            Instant expires = cell.expires();
            return expires == null ? null : new Promise(cell.layer(), place.area(), expires);
        }
    }

    Keeper(Keepers<C, K> keepers, DeviceLog<C> log) {
        this.keepers = keepers;
        this.log = log;
        reconciler = new Reconciler<>(
                keepers::model, keepers.model().unknown(), () -> keepers.now().steady());
    }

    /** What should show now. */
    @SuppressWarnings("ReferenceEquality") // Both are replaced only when something has happened to them.
    public final Picture<C> picture() {
        DeviceModel<C, K> model = keepers.model();
        Wanted<C> wanted = log.wanted();
        if (drawn == null || drawn.model != model || drawn.wanted != wanted) {
            drawn = new Drawn<>(model, wanted, model.picture(wanted));
        }
        return drawn.picture;
    }

    public final Wanted<C> wanted() {
        return log.wanted();
    }

    public final void edit(UnaryOperator<Wanted<C>> change) {
        log.edit(change);
    }

    public final K confirmed() {
        return reconciler.confirmed();
    }

    /** Changes what is confirmed of the device without planning anew. Use it only for facts that no plan depends on. */
    public final void note(UnaryOperator<K> change) {
        reconciler.note(change);
    }

    /** Whether no telegram is left to send for that part of the picture. */
    public final boolean isSent(Picture<C> part) {
        return keepers.model().plan(confirmed(), part, true).isEmpty();
    }

    /** Makes a command's effect part of what is wanted. Call it in the turn of the command's message. */
    public final void carriedOut(C command) {
        keepers.log()
                .carriedOut(Change.carriedOut(
                        command, keepers.isBroadcast(), log.recipient().group(), keepers.now()));
    }

    /** The part of the picture that telegrams are sent for. */
    Picture<C> target() {
        return picture();
    }

    /**
     * Whether background repairs have to wait. While a statement or a broadcast is under way, they would undo its
     * telegrams or send them twice.
     */
    boolean yields() {
        return log.isStating() || keepers.awaitsBroadcast();
    }

    /** Called when no telegram is left to send for that picture. */
    void reached(Picture<C> target) {}

    /** Called after each telegram, also after one that has failed, since it may have gone out. */
    void sent(C telegram) {}

    /** Brings what is wanted up to date: ends texts that have run out, and applies those that never got a turn. */
    final void catchUp(Moment now) {
        noteDeliveries();
        log.catchUp(now);
    }

    /** The next telegram toward a part of the target; null if there is none. */
    final @Nullable C next(Picture<C> part, boolean patient) {
        C next = reconciler.next(part, patient);
        if (next == null) {
            reached(part);
        }
        return next;
    }

    /**
     * Sends the telegram that {@link #next} gave. {@code statement} is the one whose exchange waits for it, or null for
     * a repair.
     */
    final Outcome send(Line line, C telegram, @Nullable Update<C> statement) {
        line.whileWaiting(() -> reconciler.expect(telegram));
        try {
            return reconciler.sendPlanned(
                    telegram, () -> keepers.driver.transmit(line, telegram, log.wanted(), statement));
        } finally {
            sent(telegram);
            noteDeliveries();
        }
    }

    /** Whether {@link #mend} has something to do. */
    final boolean differs(Picture<C> part) {
        return next(part, true) != null || keepers.driver.preparation(false, null) != null;
    }

    /** Holds one conversation to repair that part of the target: the driver's preparation if due, else a telegram. */
    final void mend(Line line, Picture<C> part) {
        C next = next(part, true);
        Consumer<Line> preparation = keepers.driver.preparation(next != null, null);
        if (preparation != null) {
            preparation.accept(line);
        } else if (next != null) {
            send(line, next, null);
        }
    }

    final void mayHaveHeard(C telegram, @Nullable Integer addressed) {
        if (wanted().group() == null || Recipient.isFor(addressed, wanted().group())) {
            reconciler.revise(known -> keepers.model().perhapsAfter(known, telegram, true));
            keepers.driver.overheard(telegram, addressed);
        }
    }

    /** Takes the {@code Expires} time off each text that has reached the device before that time. */
    private void noteDeliveries() {
        if (log.wanted().nextDeadline().wall() == null) {
            return;
        }
        Picture<C> present = picture();
        Set<Promise> promises = new HashSet<>();
        present.cells()
                .forEach((place, cell) ->
                        Optional.ofNullable(Promise.of(place, cell)).ifPresent(promises::add));
        for (Promise promise : promises) {
            Picture<C> text = present.part((place, cell) -> promise.equals(Promise.of(place, cell)), name -> false);
            if (keepers.now().wall().isBefore(promise.expires)
                    && keepers.model().plan(reconciler.reported(), text, true).isEmpty()) {
                log.edit(wanted -> wanted.delivered(promise.layer, promise.area, promise.expires));
            }
        }
    }
}
