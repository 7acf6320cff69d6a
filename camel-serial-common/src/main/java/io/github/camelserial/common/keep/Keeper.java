package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one device on what its log wants. Used on the bus's thread.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
class Keeper<C extends Command, K> {
    final LayeredDriver<C, K> driver;
    final WantedLog<C> log;
    final Reconciler<C, K> reconciler;
    private final Memo<Drawn<C, K>> drawn = new Memo<>();
    private final Memo<Wanted<C>> edits = new Memo<>();
    private @Nullable Drawn<C, K> notedFor;
    private @Nullable K notedWith;

    private record Drawn<C, K>(DeviceModel<C, K> model, Picture<C> picture, Set<Promise> promises) {
        static <C, K> Drawn<C, K> of(Picture<C> picture, DeviceModel<C, K> model) {
            Set<Promise> promises = new HashSet<>();
            picture.cells()
                    .forEach((place, cell) ->
                            Optional.ofNullable(Promise.of(place, cell)).ifPresent(promises::add));
            return new Drawn<>(model, picture, promises);
        }
    }

    /** A text that runs out at that time unless the device has had it. */
    private record Promise(int layer, int area, Instant expires) {
        static @Nullable Promise of(Place place, Picture.Cell<?> cell) {
            Instant expires = cell.expires();
            return expires == null ? null : new Promise(cell.layer(), place.area(), expires);
        }
    }

    Keeper(LayeredDriver<C, K> driver, WantedLog<C> log, K confirmed) {
        this.driver = driver;
        this.log = log;
        reconciler = new Reconciler<>(driver::model, confirmed, driver.states::now);
    }

    /** What should show now. */
    final Picture<C> picture() {
        return draw(log.wanted()).picture;
    }

    /** The part of that which telegrams are sent for. */
    Picture<C> target() {
        return picture();
    }

    /** Whether background work has to wait for other work, which would undo or double it. */
    boolean yields() {
        return log.isStating() || driver.states.airing;
    }

    /** The device has been sent all telegrams for that picture. */
    void reached(Picture<C> target) {}

    /** A planned telegram has gone out, or may have. */
    void sent(C telegram) {}

    /** Lets time and waiting statements take effect. */
    final void catchUp(Instant now) {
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

    /** Sends what {@link #next} gave, for a route's statement or, if that is null, of the driver's own accord. */
    final Outcome send(Line line, C telegram, @Nullable Update<C> statement) {
        line.whileWaiting(() -> reconciler.foresee(telegram, null));
        try {
            return reconciler.sendPlanned(telegram, () -> driver.transmit(line, telegram, log.wanted(), statement));
        } finally {
            sent(telegram);
            noteDeliveries();
        }
    }

    /** What a route's command makes of what is wanted. */
    final Wanted<C> edited(Wanted<C> wanted, C command, boolean broadcast, Instant now) {
        DeviceModel<C, K> model = driver.model();
        return edits.of(
                () -> model.command(wanted.at(now), command, broadcast, now), model, wanted, command, broadcast, now);
    }

    /** Works out all that the acknowledgement of a route's command will lead to, which changes nothing yet. */
    final void foresee(C command, Instant now) {
        Wanted<C> then = edited(log.wanted(), command, false, now);
        reconciler.foresee(command, draw(then.equals(log.wanted()) ? log.wanted() : then).picture);
    }

    /** Whether {@link #mend} has something to do. */
    final boolean differs(Picture<C> part) {
        return next(part, true) != null || driver.preparation(false, null) != null;
    }

    /** Holds one conversation toward a part of the target that no statement waits for. */
    final void mend(Line line, Picture<C> part) {
        C next = next(part, true);
        Consumer<Line> preparation = driver.preparation(next != null, null);
        if (preparation != null) {
            preparation.accept(line);
        } else if (next != null) {
            send(line, next, null);
        }
    }

    private void noteDeliveries() {
        Drawn<C, K> present = draw(log.wanted());
        K reported = reconciler.reported();
        if (Same.object(present, notedFor) && Same.object(reported, notedWith)) {
            return;
        }
        notedFor = present;
        notedWith = reported;
        for (Promise promise : present.promises) {
            Picture<C> text =
                    present.picture.part((place, cell) -> promise.equals(Promise.of(place, cell)), name -> false);
            if (driver.states.now().isBefore(promise.expires)
                    && present.model.plan(reported, text, true).isEmpty()) {
                log.edit(wanted -> wanted.delivered(promise.layer, promise.area, promise.expires));
            }
        }
    }

    private Drawn<C, K> draw(Wanted<C> wanted) {
        DeviceModel<C, K> model = driver.model();
        return drawn.of(() -> Drawn.of(model.picture(wanted), model), wanted, model);
    }
}
