package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Picture;
import org.jspecify.annotations.Nullable;

/**
 * A message of commands to a display. If they disturb a cover or a fitted text, as clearing its page does, that text is
 * written again within the same exchange.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
final class CommandsTask<C extends Command, K> extends DisplayTask<C, K> {

    private final Task commands;

    CommandsTask(Keepers<C, K> keepers, Task commands, @Nullable Integer group) {
        super(keepers, group);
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
    public int done() {
        return commands.done();
    }

    @Override
    public boolean assumeDone() {
        return commands.assumeDone();
    }

    @Override
    @Nullable
    Result deliver(Line line, Keeper<C, K> keeper) {
        return commands.step(line);
    }

    @Override
    Picture<C> aftermath(Keeper<C, K> keeper) {
        boolean covered = keeper.wanted().hasCovers() && keeper.target().topLayer() > 0;
        return covered || keeper.wanted().hasPassages() ? keeper.target() : Picture.empty();
    }
}
