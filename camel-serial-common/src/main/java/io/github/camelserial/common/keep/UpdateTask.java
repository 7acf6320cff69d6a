package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Memo;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings a statement to its device. Once begun it is not replaced by a newer one: with frequent updates, the last rows
 * would never be written.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class UpdateTask<C extends Command, K> extends DisplayTask<C, K> {

    final Update<C> update;

    private Outcome outcome = Outcome.UNCHANGED;
    private boolean started;
    private final Memo<Picture<C>, Picture<C>> own = new Memo<>();

    /** The model that has checked the statement's size. The check is repeated if the model has changed by its turn. */
    private final DeviceModel<C, K> checkedBy;

    UpdateTask(Keepers<C, K> keepers, Update<C> update) {
        super(keepers, update.group());
        this.update = update;
        checkedBy = keepers.model();
        checkedBy.check(update);
    }

    @Override
    public String name() {
        return "text";
    }

    @Override
    public boolean isStatement() {
        return true;
    }

    @Override
    public boolean replaces(Task earlier) {
        return earlier instanceof UpdateTask<?, ?> other && update.replaces(other.update);
    }

    @Override
    @Nullable
    Result deliver(Line line, Keeper<C, K> keeper) {
        checkSize(keeper.log.wanted());
        if (update.deadline().isReached(keepers.now())) {
            return Result.SUPERSEDED;
        }
        Collection<Picture.Cell<C>> cells = own(keeper.picture()).cells().values();
        long covered =
                cells.stream().filter(cell -> cell.layer() > update.layer()).count();
        if (covered > 0 && covered == cells.size()) {
            return Result.COVERED;
        }
        Consumer<Line> preparation = keepers.driver.preparation(true, null);
        if (preparation != null) {
            preparation.accept(line);
            return null;
        } else if (!started) {
            started = true;
            keeper.reconciler.refresh(known -> keepers.driver.beforeStating(known, update));
        }
        C next = keeper.next(own(keeper.target()), false);
        if (next != null) {
            Outcome before = outcome;
            outcome = outcome.and(keeper.send(line, next, update));
            if (before == Outcome.UNCHANGED && outcome != before) {
                // If the device refuses a later line, the lines that it has taken so far must be cleared again.
                keeper.log.editIfRefused(wanted -> wanted.withBlanksUnder(update));
            }
            if (keeper.next(own(keeper.target()), false) != null) {
                return null;
            }
        }
        boolean silent = outcome == Outcome.UNCHANGED;
        if ((silent && covered > 0) || keepers.model().hides(keeper.picture(), update)) {
            return Result.COVERED;
        }
        return silent && keepers.isBroadcast() ? Result.PENDING : new Result(outcome, null);
    }

    @Override
    Picture<C> aftermath(Keeper<C, K> keeper) {
        if (started && keeper.wanted().hasPassages()) {
            // With fitted texts, one statement can change other pages: it may take a page that another text has run
            // over onto, or need fitting again itself. So the whole target is checked.
            return keeper.target();
        }
        DeviceModel<C, K> model = keepers.model();
        return keeper.target()
                .part(
                        (place, cell) -> started && model.goesWith(update, place),
                        name -> started && model.needs(update, name));
    }

    /** Refuses a statement that is too large for the device. A broadcast is not checked: it is cut for each device. */
    private void checkSize(Wanted<C> wanted) {
        try {
            if (!started && !keepers.isBroadcast()) {
                if (!keepers.model().equals(checkedBy)) {
                    keepers.model().check(update);
                }
                keepers.model().check(update, wanted);
            }
        } catch (IllegalArgumentException e) {
            throw new InvalidMessageException(
                    keepers.device.bus(), keepers.device.id().toString(), e);
        }
    }

    private Picture<C> own(Picture<C> picture) {
        DeviceModel<C, K> model = keepers.model();
        return own.get(
                picture,
                whole -> whole.part(
                        (place, cell) -> update.text().includes(place) || update.hasFilled(cell),
                        name -> model.needs(update, name)));
    }
}
