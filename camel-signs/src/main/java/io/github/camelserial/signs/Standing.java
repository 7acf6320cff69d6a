package io.github.camelserial.signs;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a node stands to its network, for an application that serves it.
 *
 * @param database as the network's file names it, or null
 * @param activeNode asks where users reach the node that runs the network, if that is another
 * @param problems with the cluster, in words
 */
@Internal
public record Standing(@Nullable String database, Supplier<Optional<String>> activeNode, List<String> problems) {
    /** Without the database's URL, which may hold a password. */
    @Override
    public String toString() {
        return problems.toString();
    }
}
