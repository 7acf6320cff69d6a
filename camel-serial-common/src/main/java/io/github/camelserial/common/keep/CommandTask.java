package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Names;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One command, which goes out as given and then edits layer 0.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class CommandTask<C extends Command, K> implements Task {
    private final LayeredDriver<C, K> driver;
    private final C command;
    private final @Nullable Integer group;
    private final Function<Line, Result> conversation;
    private volatile boolean preparing;

    CommandTask(LayeredDriver<C, K> driver, C command, @Nullable Integer group, Function<Line, Result> conversation) {
        this.driver = driver;
        this.command = command;
        this.group = group;
        this.conversation = conversation;
    }

    @Override
    public String name() {
        return Names.of(command.getClass());
    }

    @Override
    public boolean repeatable() {
        return preparing || command.repeatable();
    }

    @Override
    public @Nullable Result step(Line line) {
        Consumer<Line> preparation = driver.preparation(false, new LayeredDriver.Addressed<>(command, group));
        preparing = preparation != null;
        if (preparation != null) {
            preparation.accept(line);
            return null;
        }
        Keeper<C, K> keeper = driver.keeper(group);
        Instant now = driver.now();
        line.whileWaiting(() -> keeper.foresee(command, now));
        Result result;
        try {
            result = keeper.reconciler.sendCommand(command, () -> conversation.apply(line));
        } finally {
            keeper.sent(command);
        }
        driver.adopt(command, group, now);
        return result;
    }
}
