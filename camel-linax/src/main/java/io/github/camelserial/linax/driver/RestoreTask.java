package io.github.camelserial.linax.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.linax.protocol.Parameter;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.Target;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the settings, writes those that differ, and reads all back. One setting may upset another, or be taken only
 * after another, so that goes on in rounds while it gets anywhere. Service parameters go last, the speed last of all.
 */
final class RestoreTask implements Task {

    private static final Logger LOG = LoggerFactory.getLogger(RestoreTask.class);

    /** Ends a restore in which two settings keep upsetting each other. */
    private static final int MOST_ROUNDS = 5;

    private final Restoration books;
    private final boolean dryRun;
    private final Deque<Step> steps = new ArrayDeque<>();
    private Dialogue dialogue;
    private Map<Parameter, Bytes> beforeRound = Map.of();
    private int rounds;

    /** {@code action} holds a conversation and returns whether the step is over; then {@code next} plans further ones. */
    private record Step(String name, boolean repeatable, Predicate<Line> action, Runnable next) {}

    RestoreTask(Dialogue dialogue, Restore restore, boolean service) {
        this.dialogue = dialogue;
        books = new Restoration(restore.backup(), service);
        dryRun = Boolean.TRUE.equals(restore.dryRun());
        planReading("reading", books.targets(), this::planRound);
    }

    @Override
    public String name() {
        return steps.isEmpty()
                ? "restore"
                : "restore (" + steps.element().name() + "; " + books.writtenCount() + " written so far)";
    }

    @Override
    public boolean repeatable() {
        return steps.isEmpty() || steps.element().repeatable();
    }

    @Override
    public @Nullable Result step(Line line) {
        if (steps.element().action().test(line)) {
            steps.remove().next().run();
        }
        if (!steps.isEmpty()) {
            return null;
        }
        return dryRun ? new Result(Outcome.UNCHANGED, books.plan()) : result(line);
    }

    private Result result(Line line) {
        Restore.Report report = books.report();
        for (String warning : Objects.requireNonNullElse(report.warnings(), List.<String>of())) {
            LOG.warn(
                    "Restoring {} on bus {}: {}",
                    line.incident().device(),
                    line.incident().bus(),
                    warning);
        }
        List<String> failures = books.failures();
        if (!failures.isEmpty()) {
            throw new DeviceRefusedException(
                    line.incident(),
                    "the recorder differs from the backup in " + String.join("; ", failures) + ". The other settings"
                            + " are restored, and it has address " + dialogue.address(),
                    "Correct those in the backup; a channel card or an option may not support them.",
                    false);
        }
        return new Result(report.written().isEmpty() ? Outcome.UNCHANGED : Outcome.ACKNOWLEDGED, report);
    }

    private void planRound() {
        List<Target> due = books.due().stream()
                .filter(target -> !Restoration.isService(target))
                .toList();
        if (dryRun || due.isEmpty() || books.found().equals(beforeRound) || ++rounds > MOST_ROUNDS) {
            books.due().stream().filter(Restoration::isService).forEach(this::planService);
            return;
        }
        beforeRound = books.found();
        due.forEach(target -> planWriting(target, true));
        planReading(
                "reading back",
                books.targets().stream()
                        .filter(target -> !Restoration.isService(target))
                        .toList(),
                this::planRound);
    }

    private void planService(Target target) {
        Parameter parameter = target.parameter();
        if (parameter.equals(Parameters.ADDRESS)) {
            AddressCheck check = new AddressCheck((Integer) target.value());
            steps.add(new Step("checking the new address", true, check::step, () -> {
                String obstacle = check.obstacle();
                if (obstacle != null) {
                    books.hindered(target, obstacle);
                }
            }));
        }
        if (!dryRun) {
            planWriting(target, parameter.isSecret());
            if (!parameter.equals(Parameters.BAUD_RATE)) {
                planReading("reading back", List.of(target), () -> {});
            }
        }
    }

    private void planReading(String name, List<Target> targets, Runnable next) {
        Readout readout = new Readout(targets.stream().map(Target::parameter));
        steps.add(new Step(name, true, line -> readout.step(dialogue, line), () -> {
            books.found(readout.memory());
            next.run();
        }));
    }

    private void planWriting(Target target, boolean repeatable) {
        steps.add(new Step("writing " + target.parameter(), repeatable, line -> write(line, target), () -> {}));
    }

    private boolean write(Line line, Target target) {
        Parameter parameter = target.parameter();
        if (Restoration.isService(target) && books.isHindered(target)) {
            return true;
        }
        for (Bytes bytes : target.encodings()) {
            if (dialogue.offer(line, parameter.field(), parameter.offset(), bytes)) {
                books.wrote(target);
                if (parameter.equals(Parameters.ADDRESS)) {
                    dialogue = new Dialogue((Integer) target.value());
                } else if (parameter.equals(Parameters.BAUD_RATE)) {
                    // At its new speed the recorder cannot be asked.
                    books.found(Map.of(parameter, bytes));
                }
                return true;
            }
        }
        books.hindered(target, "rejected");
        return true;
    }
}
