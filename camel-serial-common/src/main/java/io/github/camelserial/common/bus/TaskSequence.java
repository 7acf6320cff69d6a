package io.github.camelserial.common.bus;

import io.github.camelserial.common.message.Check;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several tasks that make up one message. */
final class TaskSequence implements Task {
    private final List<Task> tasks;
    private final List<Object> replies = new ArrayList<>();
    private Outcome outcome = Outcome.UNCHANGED;
    private int index;

    TaskSequence(List<Task> tasks) {
        this.tasks = Check.size("a list of commands", tasks, 1, 10_000);
    }

    @Override
    public String name() {
        String name = tasks.get(index).name();
        return tasks.size() == 1 ? name : name + " (" + (index + 1) + " of " + tasks.size() + ")";
    }

    @Override
    public @Nullable Result step(Line line) {
        Result result = tasks.get(index).step(line);
        if (result == null) {
            return null;
        }
        outcome = outcome.and(result.outcome());
        if (result.reply() != null) {
            replies.add(result.reply());
        }
        if (index + 1 < tasks.size()) {
            index++;
            return null;
        }
        return new Result(outcome, replies.isEmpty() ? null : List.copyOf(replies));
    }

    @Override
    public boolean repeatable() {
        return tasks.get(index).repeatable();
    }

    @Override
    public int done() {
        return index;
    }

    @Override
    public boolean assumeDone() {
        return tasks.get(index).assumeDone();
    }
}
