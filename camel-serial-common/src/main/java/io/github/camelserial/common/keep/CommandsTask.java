package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Picture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A message of commands, followed by any cover that they have disturbed.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class CommandsTask<C extends Command, K> extends LoggedTask<C, K> {
    private final Task commands;
    private volatile boolean edited;

    CommandsTask(LayeredDriver<C, K> driver, Task commands, @Nullable Integer group) {
        super(driver, new LogEntry<>(null, UnaryOperator.identity()), group);
        this.commands = commands;
    }

    @Override
    public String name() {
        return commands.name();
    }

    @Override
    public boolean repeatable() {
        return delivered() != null || commands.repeatable();
    }

    @Override
    @Nullable
    Result deliver(Line line, Keeper<C, K> keeper) {
        long before = driver.edits();
        Result result = commands.step(line);
        edited = edited || driver.edits() != before;
        return result;
    }

    @Override
    Picture<C> aftermath(Picture<C> target) {
        return target.topLayer() > 0 ? target : Picture.empty();
    }

    @Override
    boolean leavesMark() {
        return edited;
    }

    @Override
    public void ended(@Nullable Result result, @Nullable RuntimeException failure) {
        driver.states.end(log(), entry, null);
    }
}
