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

    /** The same, except that a refresh casts no doubt on it. */
    private volatile K reported;

    private @Nullable Run<C, K> run;
    private long revisions;
    private @Nullable Acknowledged<K> expected;

    /** From a failure to the end of the plan that mends it, which takes no further risk. */
    private boolean cautious;

    /** The rest of a plan, with what it was made for, and when a telegram that it leaves out may be tried again. */
    private record Run<C, K>(
            DeviceModel<C, K> model,
            Picture<C> target,
            boolean patient,
            Deque<C> telegrams,
            @Nullable Instant retry) {}

    /** What will be known once a telegram is acknowledged, and what that was worked out from. */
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
     * @param patient leaves out, for a while, those that keep failing
     */
    @Nullable
    C next(Picture<C> target, boolean patient) {
        if (target.cells().isEmpty() && target.setUp().isEmpty()) {
            return null;
        }
        Run<C, K> current = run;
        if (current == null || !holds(current, target, patient)) {
            current = plan(target, patient);
        }
        // With the very objects that it is asked with, since comparing an object with itself is quick.
        run = new Run<>(models.get(), target, patient, current.telegrams, current.retry);
        cautious &= !current.telegrams.isEmpty();
        return current.telegrams.peek();
    }

    /** When {@link #next} may have more to give although nothing has changed; null for never. */
    @Nullable
    Instant retry() {
        return run == null ? null : run.retry;
    }

    /** Nothing is left to send, so failures from here on are no longer in a row with earlier ones. */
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
                // One refusal may be noise.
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

    /** Works out what the telegram's acknowledgement will mean, so that the line does not wait for that afterwards. */
    void expect(C telegram) {
        DeviceModel<C, K> model = models.get();
        K after = model.after(confirmed, telegram, true);
        expected = new Acknowledged<>(
                List.of(model, confirmed, telegram, true), after.equals(confirmed) ? confirmed : after);
    }

    /** A command that must not run twice may have been carried out. */
    void perhapsSent(C command) {
        failed(command);
    }

    /** Something from outside has changed what is known of the device. */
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

    /** Has things written again although nothing speaks against them. */
    void refresh(UnaryOperator<K> forget) {
        confirmed = forget.apply(confirmed);
        run = null;
    }

    /** If the device has reported a restart meanwhile, nobody knows which of the two came first. */
    private void sent(C telegram, Outcome outcome, long revisionsBefore) {
        DeviceModel<C, K> model = models.get();
        if (revisions == revisionsBefore) {
            boolean acknowledged = outcome == Outcome.ACKNOWLEDGED;
            Acknowledged<K> ready = expected;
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
        // Other telegrams are planned on top of a set-up, so it is left out ahead of planning.
        Picture<C> feasible = target.part(
                (place, cell) -> true,
                name -> !paused.containsKey(target.setUp().get(name)));
        Deque<C> telegrams = new ArrayDeque<>(model.plan(confirmed, feasible, true));
        telegrams.removeIf(paused::containsKey);
        return new Run<>(model, target, true, telegrams, Collections.min(paused.values()));
    }
}
