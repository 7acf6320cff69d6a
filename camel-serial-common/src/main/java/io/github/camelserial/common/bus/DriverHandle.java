package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The scheduler's way to the protected methods of a {@link Driver}, which describes each of them. */
@Internal
public record DriverHandle(Driver<?> driver) {
    /** What {@link #attend} gives if time alone changes nothing. */
    public static final long NO_ALARM = Driver.NO_ALARM;

    public Settings defaults() {
        return driver.defaults();
    }

    public void configure() {
        driver.configure();
    }

    public void doubt() {
        driver.doubt();
    }

    public long attend() {
        return driver.attend();
    }

    public void forgotten() {
        driver.forgotten();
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

    /** Of the chores that are repairs, or of the others, the one that is due first. */
    public @Nullable Chore nextChore(boolean repairs) {
        return driver.nextChore(repairs);
    }

    /** Has the listener told whenever {@link #nextChore} or its time may have changed. */
    public void watchChores(Runnable rescheduled) {
        driver.watchChores(rescheduled);
    }
}
