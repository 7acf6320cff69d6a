package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells listeners of the failures of a port or a device that no exchange waits for, such as that of a poll. Each
 * listener gets an exception of its own, since an error handler may add to it.
 */
@Internal
public final class Failures {
    private final List<Consumer<RuntimeException>> listeners = new ArrayList<>();
    private @Nullable Supplier<RuntimeException> outage;

    /**
     * Tells the listener, which must not block, of the present outage and of later failures. Returns what ends the
     * subscription.
     */
    public synchronized Runnable watch(Consumer<RuntimeException> listener) {
        listeners.add(listener);
        if (outage != null) {
            listener.accept(outage.get());
        }
        return () -> remove(listener);
    }

    private synchronized void remove(Consumer<RuntimeException> listener) {
        listeners.remove(listener);
    }

    /** Reports a single failure to the present listeners. */
    public synchronized void tell(Supplier<RuntimeException> failure) {
        listeners.forEach(listener -> listener.accept(failure.get()));
    }

    /** Reports an outage to the present listeners, and to each that subscribes before {@link #end}. */
    public synchronized void begin(Supplier<RuntimeException> failure) {
        outage = failure;
        tell(failure);
    }

    public synchronized void end() {
        outage = null;
    }
}
