package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.model.Deadline;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets the scheduler, which is in another package, call the protected methods of a {@link Driver}. */
@Internal
public record DriverHandle(Driver<?> driver) {
    public Settings defaults() {
        return driver.defaults();
    }

    public void configure() {
        driver.configure();
    }

    public void doubt() {
        driver.doubt();
    }

    public Deadline runUpkeep() {
        return driver.runUpkeep();
    }

    public void forgotten() {
        driver.forgotten();
    }

    public boolean overhears() {
        return driver.overhears();
    }

    public void overhear(Bytes bytes) {
        driver.overhear(bytes);
    }

    public @Nullable Consumer<Line> probe() {
        return driver.probe();
    }

    public void reconnected() {
        driver.reconnected();
    }

    public Mask mask() {
        return driver.mask();
    }

    public String silenceAdvice() {
        return driver.silenceAdvice();
    }

    public boolean answersMayRepeatRequest() {
        return driver.answersMayRepeatRequest();
    }

    /** The repair that is due first or, if {@code repairs} is false, the first of the other chores. */
    public @Nullable Chore nextChore(boolean repairs) {
        return driver.nextChore(repairs);
    }

    /** Sets the callback that runs whenever {@link #nextChore} or its due time may have changed. */
    public void watchChores(Runnable rescheduled) {
        driver.watchChores(rescheduled);
    }
}
