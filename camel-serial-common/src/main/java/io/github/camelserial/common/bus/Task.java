package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Names;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The work that one message needs, as a series of conversations. Between two of them the arbiter may give the line to
 * someone else. A task is made on the sender's thread and runs on the bus's.
 */
public interface Task {

    /** The operation that the next step carries out, for errors. */
    String name();

    /**
     * Holds the next conversation. After a {@link DeviceTimeoutException}, or a {@link DeviceRefusedException} that
     * is worth it, the bus calls this again as often as {@link Setting#RETRIES} allows.
     *
     * @return the result, or null if more steps remain
     */
    @Nullable
    Result step(Line line);

    /** Whether the step under way may be taken again although the device may have carried it out. */
    default boolean repeatable() {
        return true;
    }

    /** Whether it says what should show, rather than what to do. Only statements give way to newer ones. */
    default boolean isStatement() {
        return false;
    }

    /** Whether this statement makes an earlier one needless. */
    default boolean replaces(Task earlier) {
        return false;
    }

    /** How many of its commands have been carried out, while more remain. */
    @Internal
    default int done() {
        return 0;
    }

    /**
     * The result, once the message itself is delivered and only follow-up work remains, such as rewriting a cover that
     * a command has disturbed; else null.
     */
    @Internal
    default @Nullable Result delivered() {
        return null;
    }

    /**
     * Called when a command that must not run twice may or may not have been carried out, as after a lost answer to
     * {@code insertLine}. If the driver can get the same effect safely, say by rewriting the page, the next step does
     * not send the command again.
     *
     * @return whether the driver can do so
     */
    @Internal
    default boolean assumeDone() {
        return false;
    }

    /** The message has failed, perhaps before its first step. Runs on the bus's thread, ahead of the exchange's end. */
    default void undelivered() {}

    /** A task of one conversation. */
    static Task of(Command command, Function<Line, Result> conversation) {
        return new Task() {
            @Override
            public String name() {
                return Names.of(command.getClass());
            }

            @Override
            public Result step(Line line) {
                return conversation.apply(line);
            }

            @Override
            public boolean repeatable() {
                return command.repeatable();
            }
        };
    }

    /** A task that throws the failure when it gets its turn, so that the error keeps its place among the messages. */
    @Internal
    static Task failing(String name, RuntimeException failure) {
        return new Task() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Result step(Line line) {
                throw failure;
            }
        };
    }

    /** Runs the tasks in order, and stops at the first that fails. The reply is the list of their replies, if any. */
    static Task sequence(List<Task> tasks) {
        return new TaskSequence(tasks);
    }
}
