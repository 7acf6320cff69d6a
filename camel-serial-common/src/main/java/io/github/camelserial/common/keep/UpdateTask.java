package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.time.Instant;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings a statement to its device. Once begun it is not replaced, or the last rows would never be reached.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class UpdateTask<C extends Command, K> extends LoggedTask<C, K> {
    private static final Logger LOG = LoggerFactory.getLogger(UpdateTask.class);
    private static final Result COVERED = new Result(Outcome.COVERED, null);
    private static final Result PENDING = new Result(Outcome.PENDING, null);

    private final Update<C> update;
    private final boolean accepted;
    private final CompletableFuture<Outcome> delivery = new CompletableFuture<>();
    private volatile Outcome outcome = Outcome.UNCHANGED;
    private volatile boolean counts = true;
    private boolean started;

    /** With {@code accepted}, the exchange does not wait for the device. */
    UpdateTask(LayeredDriver<C, K> driver, Update<C> update, boolean accepted) {
        super(driver, new LogEntry<>(update, effect(driver, update)), update.group());
        this.update = update;
        this.accepted = accepted;
        driver.model().check(update);
        if (accepted && !driver.isBroadcast()) {
            driver.model().check(update, entry.effect.apply(log().latest().at(driver.states.now())));
        }
    }

    private static <C extends Command> UnaryOperator<Wanted<C>> effect(LayeredDriver<C, ?> driver, Update<C> update) {
        DeviceModel<C, ?> model = driver.model();
        Instant made = driver.states.now();
        Integer group = update.group();
        if (driver.isBroadcast()) {
            return wanted -> BroadcastKeeper.isFor(group, wanted.group()) ? model.state(wanted, update, made) : wanted;
        }
        return wanted -> model.state(group == null ? wanted : wanted.withGroup(group), update, made);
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

    /** Not a broadcast to a group, whose members an earlier statement may change. */
    @Override
    public boolean mayPass(Task earlier) {
        return driver.isBroadcast()
                && update.group() == null
                && earlier instanceof UpdateTask<?, ?> other
                && other.update.layer() < update.layer();
    }

    @Override
    public boolean needsRoom() {
        return !accepted;
    }

    @Override
    CompletableFuture<Result> awaited(CompletableFuture<Result> queued) {
        return accepted ? CompletableFuture.completedFuture(PENDING) : queued;
    }

    @Override
    @Nullable
    Result deliver(Line line, Keeper<C, K> keeper) {
        checkSize(keeper.log.wanted());
        if (update.isOver(driver.states.now())) {
            return Result.SUPERSEDED;
        }
        Collection<Picture.Cell<C>> cells = own(keeper.picture()).cells().values();
        long covered =
                cells.stream().filter(cell -> cell.layer() > update.layer()).count();
        if (covered > 0 && covered == cells.size()) {
            return COVERED;
        }
        Consumer<Line> preparation = driver.preparation(true, null);
        if (preparation != null) {
            preparation.accept(line);
            return null;
        } else if (!started) {
            started = true;
            keeper.reconciler.refresh(known -> driver.beforeStating(known, update));
        }
        C next = keeper.next(own(keeper.target()), false);
        if (next != null) {
            outcome = outcome.and(keeper.send(line, next, update));
            if (keeper.next(own(keeper.target()), false) != null) {
                return null;
            }
        }
        boolean silent = outcome == Outcome.UNCHANGED;
        if ((silent && covered > 0) || driver.model().hides(keeper.picture(), update)) {
            return COVERED;
        }
        return silent && driver.isBroadcast() ? PENDING : new Result(outcome, null);
    }

    @Override
    Picture<C> aftermath(Picture<C> target) {
        DeviceModel<C, K> model = driver.model();
        return target.part(
                (place, cell) -> started && model.goesWith(update, place),
                name -> started && model.needs(update, name));
    }

    @Override
    boolean leavesMark() {
        return counts;
    }

    @Override
    public void ended(@Nullable Result result, @Nullable RuntimeException failure) {
        boolean refused = failure instanceof IllegalArgumentException
                || (failure instanceof DeviceRefusedException refusal && driver.cannotHold(refusal));
        boolean turnedAway = failure instanceof QueueFullException || failure instanceof BusStoppedException;
        counts = !refused && (accepted || hasBegun() || !turnedAway);
        if (refused && accepted) {
            LOG.warn(
                    "A text that was accepted is given up: {}",
                    Objects.requireNonNull(failure).getMessage());
        }
        UnaryOperator<Wanted<C>> undo =
                outcome == Outcome.UNCHANGED ? UnaryOperator.identity() : before -> before.withBlanksUnder(update);
        driver.states.end(log(), entry, counts ? null : undo);
        if (refused) {
            delivery.completeExceptionally(Objects.requireNonNull(failure));
        } else {
            delivery.complete(result == null ? Outcome.PENDING : result.outcome());
        }
    }

    @Override
    public @Nullable CompletionStage<Outcome> delivery() {
        return accepted ? delivery : null;
    }

    /** A broadcast is cut to the size of each device instead. */
    private void checkSize(Wanted<C> wanted) {
        try {
            if (!started && !driver.isBroadcast()) {
                driver.model().check(update);
                driver.model().check(update, wanted);
            }
        } catch (IllegalArgumentException e) {
            throw new InvalidMessageException(
                    driver.kept.bus(), driver.kept.id().toString(), e);
        }
    }

    private Picture<C> own(Picture<C> picture) {
        DeviceModel<C, K> model = driver.model();
        return picture.part((place, cell) -> update.text().includes(place), name -> model.needs(update, name));
    }
}
