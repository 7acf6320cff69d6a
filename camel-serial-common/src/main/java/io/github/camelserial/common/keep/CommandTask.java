package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Names;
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

    private final Keepers<C, K> keepers;
    private final C command;
    private final @Nullable Integer group;
    private final Function<Line, Result> conversation;
    private boolean assumed;

    CommandTask(Keepers<C, K> keepers, C command, @Nullable Integer group, Function<Line, Result> conversation) {
        this.keepers = keepers;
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
        return assumed || command.repeatable();
    }

    /**
     * Takes the command as done, if the model can get its effect without sending it. The lines that it should have
     * changed are then in doubt, and are rewritten as they should be after it.
     */
    @Override
    public boolean assumeDone() {
        assumed = keepers.model().canRedo(keepers.of(group).wanted(), command);
        return assumed;
    }

    @Override
    public @Nullable Result step(Line line) {
        Consumer<Line> preparation = keepers.driver.preparation(false, new LayeredDriver.Addressed<>(command, group));
        if (preparation != null) {
            try {
                preparation.accept(line);
            } finally {
                line.nothingDelivered();
            }
            return null;
        }
        Keeper<C, K> keeper = keepers.of(group);
        // A command that is only assumed to be done ends as SENT, like any command that nothing has confirmed.
        Result result = Result.SENT;
        try {
            if (assumed) {
                keeper.reconciler.perhapsSent(command);
            } else {
                line.whileWaiting(() -> keeper.reconciler.expect(command));
                result = keeper.reconciler.sendCommand(command, () -> conversation.apply(line));
            }
        } finally {
            keeper.sent(command);
        }
        keeper.carriedOut(command);
        return result;
    }
}
