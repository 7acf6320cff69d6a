package io.github.camelserial.common.store;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One node's turn at a bus that several nodes can serve. Once it is over, nothing is written to the bus's port or its store. */
@Internal
public interface Tenure {
    /** It is asked ahead of each write, on any thread. Once it is false it stays so. */
    boolean holds();

    /** The store of that name which the nodes share, or null to leave that to the bus. */
    @Nullable
    StateStore store(String name);

    /** Throws an {@link IOException} once the turn is over. */
    default void check() throws IOException {
        if (!holds()) {
            throw new IOException("this node has lost its turn");
        }
    }
}
