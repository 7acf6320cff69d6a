package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells listeners of the failures of a port or a device that no exchange waits for. Each gets an exception of its own,
 * since an error handler may add to it.
 */
@Internal
public final class Failures {
    private final List<Consumer<RuntimeException>> listeners = new ArrayList<>();
    private @Nullable Supplier<RuntimeException> outage;

    /** Tells the listener, which must not block, of the present outage and all that follows. Returns what ends that. */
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

    /** Tells the present listeners. */
    public synchronized void tell(Supplier<RuntimeException> failure) {
        listeners.forEach(listener -> listener.accept(failure.get()));
    }

    /** Tells the present listeners, and all that come before {@link #end}. */
    public synchronized void begin(Supplier<RuntimeException> failure) {
        outage = failure;
        tell(failure);
    }

    public synchronized void end() {
        outage = null;
    }
}
