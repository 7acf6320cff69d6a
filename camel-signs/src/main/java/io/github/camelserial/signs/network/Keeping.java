package io.github.camelserial.signs.network;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.signs.cluster.Turn;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.notice.NoticeFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a network keeps its notices and its history.
 *
 * @param name the network's
 * @param turn null outside a cluster
 */
@Internal
public record Keeping(
        String name, Databases.Opener database, @Nullable Turn turn) {
    /** In the cluster's database, else in the state folder; null for neither. */
    @Nullable
    StateStore notices(@Nullable Path state) {
        StateStore shared = turn == null ? null : turn.store(NoticeFile.storeOf(name));
        return shared != null || state == null ? shared : new NoticeFile(state);
    }
}
