package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.message.Command;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A driver that keeps its device on the last statement. A subclass knows what is wanted and what the device has
 * confirmed, and takes one step from the one to the other; this class decides when.
 *
 * @param <C> the device's commands
 * @param <S> its statements
 * @deprecated Extend {@link LayeredDriver}, which adds layers, deadlines, stored state and queued texts.
 */
@Deprecated(since = "1.2.0")
public abstract class KeepingDriver<C extends Command, S extends Statement<S>> extends Driver<C> {
    /** How often everything is written again, for a device that cannot announce a restart; zero for never. */
    public static final Setting<Duration> REFRESH_INTERVAL = LayeredDriver.REFRESH_INTERVAL;

    private final Chore restore = chore("restore", this::restore);
    private final Chore expiry = chore("expire", line -> restore.request());
    private final Chore refresh = chore("refresh", line -> refresh());
    private final List<Validity<S>> validities = new ArrayList<>();

    protected KeepingDriver(Device device, Settings defaults) {
        super(device, defaults);
    }

    /** Makes the statement part of what is wanted. */
    protected abstract void want(S statement, Settings settings);

    /** Whether the device is known to show what is wanted: of that statement's part, or of everything if null. */
    protected abstract boolean isRight(@Nullable S statement);

    /** Holds one conversation that brings the device nearer to what {@link #isRight} asks for. */
    protected abstract Outcome mend(Line line, @Nullable S statement);

    /** Forgets what the device has confirmed. */
    protected abstract void forget();

    /** The refresh interval where no endpoint states one. */
    protected Duration usualRefresh() {
        return Duration.ZERO;
    }

    /** Has everything written again, as {@link #REFRESH_INTERVAL} asks. */
    protected void refresh() {
        doubt();
    }

    /** The work for a statement. It holds for good if {@code validity} is null. */
    protected final Task state(S statement, @Nullable Validity<S> validity, Settings settings) {
        return new StatementTask<>(this, statement, validity, settings);
    }

    /** Has the device mended in the background if it does not show what is wanted. */
    protected final void reconcile() {
        if (!isRight(null)) {
            restore.request();
        }
    }

    /**
     * Cancels the fallbacks for the part of the device that the statement covers. Call it when something else has been
     * written there, which a fallback must not overwrite.
     */
    protected final void release(S statement) {
        List<Validity<S>> before = List.copyOf(validities);
        validities.clear();
        for (Validity<S> validity : before) {
            S rest = validity.fallback().without(statement);
            if (rest != null) {
                validities.add(new Validity<>(validity.until(), rest));
            }
        }
    }

    /** Drops all fallbacks, for a device that was told to go blank. */
    protected final void releaseAll() {
        validities.clear();
    }

    @Override
    protected void configure() {
        refresh.every(Objects.requireNonNullElse(device.settings().find(REFRESH_INTERVAL), usualRefresh()));
    }

    @Override
    protected final void doubt() {
        forget();
        reconcile();
    }

    final void adopt(S statement, @Nullable Validity<S> validity, Settings settings) {
        release(statement);
        want(statement, settings);
        if (validity != null) {
            validities.add(validity);
        }
        expire();
    }

    /**
     * Replaces statements that have run out by their fallbacks. It also runs ahead of each telegram, so that a device
     * that returns is never sent a text that is out of date.
     */
    final void expire() {
        expiry.done();
        for (Validity<S> validity : List.copyOf(validities)) {
            if (validity.isOver()) {
                validities.remove(validity);
                want(validity.fallback(), device.settings());
                restore.request();
            } else {
                expiry.requestIn(validity.left());
            }
        }
    }

    private void restore(Line line) {
        expire();
        if (!isRight(null)) {
            try {
                mend(line, null);
            } catch (DeviceTimeoutException e) {
                // Try again at once: either that works, or the bus soon sets the device aside as offline.
                restore.request();
                throw e;
            }
            reconcile();
        }
    }
}
