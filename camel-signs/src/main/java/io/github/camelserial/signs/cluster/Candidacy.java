package io.github.camelserial.signs.cluster;

import io.github.camelserial.common.api.Internal;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.apache.camel.cluster.CamelClusterView;
import org.jspecify.annotations.Nullable;

/**
 * This node's standing for one network or bus. The cluster service elects; this only decides for how long the result may be
 * relied on. All times are by {@link System#nanoTime}.
 *
 * <p>With a database, an elected node takes the next epoch there and renews it. Either the database or the cluster service
 * can then prolong its turn, so it outlasts the loss of one of them. A successor needs both, and waits until the last renewal
 * has run out.
 */
@Internal
public final class Candidacy {
    /** How long a renewal in the database counts. */
    static final Duration RENEWAL = Duration.ofSeconds(4);

    /** ZooKeeper's client gives up its lead a third of the session's time before another node can have it. This and a pause that goes unnoticed must together be less. */
    private static final Duration BY_ELECTION = Duration.ofMillis(1300);

    /** The same without a database, where a pause of that length would otherwise end the turn. */
    static final Duration BY_ELECTION_ALONE = Duration.ofSeconds(3);

    final String name;
    final CamelClusterView view;

    private final @Nullable SharedTables tables;
    private @Nullable Turn turn;
    private boolean elected;

    /** Zero while this node has none. */
    private long epoch;

    private long notBefore;

    /** Since when the node has led without a break, and whether the database has confirmed its epoch since. */
    private long electedAt;

    private boolean confirmed;

    Candidacy(String name, CamelClusterView view, @Nullable SharedTables tables) {
        this.name = name;
        this.view = view;
        this.tables = tables;
    }

    /** The present one, if this node has it. */
    public synchronized Optional<Turn> turn() {
        return Optional.ofNullable(turn).filter(Turn::holds);
    }

    /** Empty unless the nodes share a database, and one of them has said where it can be reached. */
    public Optional<String> activeAddress() {
        try {
            return tables == null ? Optional.empty() : tables.address(name, RENEWAL);
        } catch (SQLException e) {
            return Optional.empty();
        }
    }

    /** The cluster service has answered at that time. Just after a freeze, it may not yet know that it is wrong. */
    synchronized void observed(boolean leader, boolean trusted, long time) {
        boolean now = leader && trusted;
        electedAt = now && !elected ? time : electedAt;
        elected = now;
        confirmed &= now;
        if (tables == null && !leader) {
            end();
        } else if (now && (tables == null || confirmed)) {
            prolong(time + (tables == null ? BY_ELECTION_ALONE : BY_ELECTION).toNanos());
        }
    }

    synchronized boolean shouldClaim() {
        return elected && epoch == 0;
    }

    /** Whether it has led for some time without getting a turn, and so keeps a node from it that might. */
    synchronized boolean isInTheWay(long now) {
        return elected && turn().isEmpty() && now - electedAt > RENEWAL.toNanos();
    }

    synchronized long epoch() {
        return epoch;
    }

    synchronized void claimed(SharedTables.Claim claim) {
        Duration since = Objects.requireNonNullElse(claim.sincePrevious(), RENEWAL);
        epoch = claim.epoch();
        notBefore = System.nanoTime()
                + RENEWAL.minus(since.isNegative() ? Duration.ZERO : since).toNanos();
    }

    /** {@code askedAt} is from before the question, since the answer may have been under way for any time. */
    synchronized void renewed(boolean stillOwn, long askedAt) {
        if (stillOwn) {
            confirmed |= elected && askedAt - electedAt >= 0;
            prolong(askedAt + RENEWAL.toNanos());
        } else {
            epoch = 0;
            confirmed = false;
            end();
        }
    }

    synchronized void end() {
        Optional.ofNullable(turn).ifPresent(Turn::end);
    }

    private void prolong(long until) {
        if ((turn == null || !turn.prolong(until)) && (tables == null || System.nanoTime() - notBefore >= 0)) {
            turn = new Turn(name, epoch, tables, until);
        }
    }
}
