package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Picture;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Holds what a device has confirmed, and the plan that leads from there to a picture. A plan is carried out to its
 * end: it is made anew only when the picture changes, or something other than its own telegrams changes the device.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class Reconciler<C, K> {
    private final Supplier<DeviceModel<C, K>> models;
    private final InstantSource clock;
    private final Setbacks<C> setbacks = new Setbacks<>();

    private K confirmed;

    /**
     * Like {@link #confirmed}, but untouched by {@link #refresh}. It is what {@code readState} goes by, which should
     * not call a text unconfirmed only because it is being written again as a precaution.
     */
    private volatile K reported;

    private @Nullable Run<C, K> run;
    private long revisions;
    private @Nullable Acknowledged<K> expected;

    /** Whether plans use only telegrams that may be sent twice. That holds from a failure until a plan is finished. */
    private boolean cautious;

    /**
     * The telegrams that are left of a plan, and the inputs that it was made from. {@code retry} is when a telegram
     * that was left out for failing may be tried again.
     */
    private record Run<C, K>(
            DeviceModel<C, K> model,
            Picture<C> target,
            boolean patient,
            Deque<C> telegrams,
            @Nullable Instant retry) {}

    /** The cache of {@link #expect}: what will be confirmed after an acknowledgement, and the inputs of that result. */
    private record Acknowledged<K>(List<Object> from, K known) {}

    Reconciler(Supplier<DeviceModel<C, K>> models, K confirmed, InstantSource clock) {
        this.models = models;
        this.clock = clock;
        this.confirmed = confirmed;
        reported = confirmed;
    }

    K confirmed() {
        return confirmed;
    }

    /** Any thread may ask. */
    K reported() {
        return reported;
    }

    /**
     * The next telegram toward the picture; null if there is none.
     *
     * @param patient whether to leave out, for a while, telegrams that keep failing; see {@link Setbacks}
     */
    @Nullable
    @SuppressWarnings("ReferenceEquality")
    C next(Picture<C> target, boolean patient) {
        if (target.cells().isEmpty() && target.setUp().isEmpty()) {
            return null;
        }
        Run<C, K> current = run;
        if (current == null || !holds(current, target, patient)) {
            current = plan(target, patient);
            run = current;
        } else if (current.target != target) {
            // Keep the caller's own object rather than an equal one, so that the next comparison is one of identity.
            run = new Run<>(models.get(), target, patient, current.telegrams, current.retry);
        }
        cautious &= !current.telegrams.isEmpty();
        return current.telegrams.peek();
    }

    /** When a telegram that was left out for failing may be tried again; null if there is none. */
    @Nullable
    Instant retry() {
        return run == null ? null : run.retry;
    }

    /** Call it when nothing is left to send. It resets the counts of failures, unless a telegram is still paused. */
    void settled() {
        if (retry() == null) {
            setbacks.clear();
        }
    }

    /** Holds the conversation for the telegram that {@link #next} gave. */
    Outcome sendPlanned(C telegram, Supplier<Result> conversation) {
        Run<C, K> planned = Objects.requireNonNull(run);
        long before = revisions;
        Outcome outcome;
        try {
            outcome = conversation.get().outcome();
            setbacks.succeeded(telegram);
        } catch (RuntimeException e) {
            boolean again = setbacks.failed(telegram, clock.instant()) > 1;
            if (!(e instanceof DeviceRefusedException && planned.model.excuses(telegram))) {
                failed(telegram);
                throw e;
            } else if (!again) {
                // The model excuses this refusal, but a single one may come from noise, so the telegram is sent once
                // more.
                return Outcome.UNCHANGED;
            }
            setbacks.succeeded(telegram);
            outcome = Outcome.ACKNOWLEDGED;
        }
        sent(telegram, outcome, before);
        planned.telegrams.poll();
        return outcome;
    }

    /** Holds the conversation for a route's command. */
    Result sendCommand(C command, Supplier<Result> conversation) {
        long before = revisions;
        Result result;
        try {
            result = conversation.get();
        } catch (RuntimeException e) {
            failed(command);
            throw e;
        }
        K was = confirmed;
        sent(command, result.outcome(), before);
        if (!was.equals(confirmed)) {
            run = null;
        }
        return result;
    }

    /**
     * Works out in advance what will be confirmed if the telegram is acknowledged. It runs during the wait for the
     * answer, so that the next telegram can follow that answer sooner.
     */
    void expect(C telegram) {
        DeviceModel<C, K> model = models.get();
        K after = model.after(confirmed, telegram, true);
        expected = new Acknowledged<>(
                List.of(model, confirmed, telegram, true), after.equals(confirmed) ? confirmed : after);
    }

    /** Notes that the device may or may not have carried out a command, which puts what it changes in doubt. */
    void perhapsSent(C command) {
        failed(command);
    }

    /**
     * Changes what is confirmed for a reason other than a planned telegram, such as a restart. If that makes a
     * difference, the plan is made anew.
     */
    void revise(UnaryOperator<K> change) {
        K was = confirmed;
        note(change);
        revisions++;
        if (!was.equals(confirmed)) {
            run = null;
        }
    }

    /** Like {@link #revise}, for a change that no plan depends on. */
    void note(UnaryOperator<K> change) {
        boolean same = reported.equals(confirmed);
        confirmed = change.apply(confirmed);
        reported = same ? confirmed : change.apply(reported);
    }

    /**
     * Drops a part of what is confirmed, so that it is sent again as a precaution. {@link #reported} stays as it is.
     */
    void refresh(UnaryOperator<K> forget) {
        confirmed = forget.apply(confirmed);
        run = null;
    }

    /**
     * Notes a telegram that has gone out. If the device has reported a restart during the conversation, the restart may
     * have wiped the telegram's effect, so that counts as in doubt.
     */
    private void sent(C telegram, Outcome outcome, long revisionsBefore) {
        DeviceModel<C, K> model = models.get();
        if (revisions == revisionsBefore) {
            boolean acknowledged = outcome == Outcome.ACKNOWLEDGED;
            Acknowledged<K> ready = expected;
            expected = null;
            note(known -> ready != null && ready.from.equals(List.of(model, known, telegram, acknowledged))
                    ? ready.known
                    : model.after(known, telegram, acknowledged));
        } else {
            note(known -> model.perhapsAfter(known, telegram, false));
            run = null;
        }
    }

    private void failed(C telegram) {
        note(known -> models.get().perhapsAfter(known, telegram, false));
        cautious = true;
        run = null;
    }

    private boolean holds(Run<C, K> current, Picture<C> target, boolean patient) {
        return current.patient == patient
                && current.target.equals(target)
                && current.model.equals(models.get())
                && (current.retry == null || clock.instant().isBefore(current.retry));
    }

    private Run<C, K> plan(Picture<C> target, boolean patient) {
        DeviceModel<C, K> model = models.get();
        Map<C, Instant> paused = patient ? setbacks.paused(clock.instant()) : Map.of();
        if (paused.isEmpty()) {
            return new Run<>(model, target, patient, new ArrayDeque<>(model.plan(confirmed, target, cautious)), null);
        }
        // Other telegrams may rely on a set-up command. A paused one is therefore taken out of the picture before
        // planning, and not just out of the finished plan.
        Picture<C> feasible = target.part(
                (place, cell) -> true,
                name -> !paused.containsKey(target.setUp().get(name)));
        Deque<C> telegrams = new ArrayDeque<>(model.plan(confirmed, feasible, true));
        telegrams.removeIf(paused::containsKey);
        return new Run<>(model, target, true, telegrams, Collections.min(paused.values()));
    }
}
