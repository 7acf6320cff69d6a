package io.github.camelserial.linax.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.Write;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the settings, writes those that differ, and reads them back. Service parameters go last, the speed last of all. */
final class RestoreTask implements Task {
    private final List<Write> wanted;
    private final List<String> skipped;
    private final Survey before;
    private final List<String> written = new ArrayList<>();
    private final Deque<Step> steps = new ArrayDeque<>();
    private Dialogue dialogue;
    private boolean planned;

    private record Step(String name, boolean repeatable, Consumer<Line> action) {}

    RestoreTask(Dialogue dialogue, Backup backup, boolean service) {
        this.dialogue = dialogue;
        List<Write> all = backup.writes();
        wanted = all.stream().filter(write -> service || !write.service()).toList();
        skipped = all.stream()
                .filter(write -> !service && write.service())
                .map(Write::parameter)
                .toList();
        before = survey(wanted);
    }

    @Override
    public String name() {
        return steps.isEmpty()
                ? "restore"
                : "restore (" + steps.element().name() + "; " + written.size() + " written so far)";
    }

    @Override
    public boolean repeatable() {
        return steps.isEmpty() || steps.element().repeatable();
    }

    @Override
    public @Nullable Result step(Line line) {
        if (!before.isComplete()) {
            before.step(line);
        } else if (!steps.isEmpty()) {
            steps.element().action().accept(line);
            steps.remove();
        }
        if (before.isComplete() && !planned) {
            plan();
        }
        if (!planned || !steps.isEmpty()) {
            return null;
        }
        return new Result(
                written.isEmpty() ? Outcome.UNCHANGED : Outcome.ACKNOWLEDGED,
                new Restore.Report(List.copyOf(written), skipped));
    }

    private void plan() {
        planned = true;
        List<Write> differing = wanted.stream()
                .filter(write -> !write.value().equals(before.values().get(write.parameter())))
                .toList();
        // Reading back comes after all writes, since one setting may upset another.
        List<Write> ordinary =
                differing.stream().filter(write -> !write.service()).toList();
        ordinary.forEach(this::planWrite);
        if (!ordinary.isEmpty()) {
            wanted.stream()
                    .filter(write -> !write.service())
                    .collect(Collectors.groupingBy(
                            write -> Parameters.named(write.parameter()).field(), TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(this::planCheck);
        }
        for (Write write : differing.stream().filter(Write::service).toList()) {
            planWrite(write);
            if (!write.parameter().equals(Parameters.BAUD_RATE.name())) {
                planCheck(List.of(write));
            }
        }
    }

    private void planWrite(Write write) {
        steps.add(new Step("writing " + write.parameter(), write.repeatable(), line -> {
            dialogue.write(line, write);
            written.add(write.parameter());
            if (write.parameter().equals(Parameters.ADDRESS.name())) {
                dialogue = new Dialogue((Integer) write.value());
            }
        }));
    }

    private void planCheck(List<Write> field) {
        steps.add(new Step("reading back", true, line -> {
            Survey after = survey(field);
            after.step(line);
            List<String> wrong = field.stream()
                    .filter(write -> !write.value().equals(after.values().get(write.parameter())))
                    .map(Write::parameter)
                    .toList();
            if (!wrong.isEmpty()) {
                throw new DeviceRefusedException(
                        line.incident(),
                        "the recorder did not keep " + String.join(", ", wrong),
                        "Check that its channel card and options support the values.",
                        false);
            }
        }));
    }

    private Survey survey(List<Write> writes) {
        return new Survey(
                dialogue,
                writes.stream()
                        .map(write -> Parameters.named(write.parameter()))
                        .toList());
    }
}
