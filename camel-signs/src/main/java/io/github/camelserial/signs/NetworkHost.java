package io.github.camelserial.signs;

import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.signs.cluster.Candidacy;
import io.github.camelserial.signs.cluster.Elections;
import io.github.camelserial.signs.cluster.Turn;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.inventory.Overrides;
import io.github.camelserial.signs.inventory.WatchedInventory;
import io.github.camelserial.signs.network.Keeping;
import io.github.camelserial.signs.network.Network;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.camel.CamelContext;
import org.apache.camel.cluster.CamelClusterService;
import org.apache.camel.support.CamelContextHelper;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The network of one file in one Camel context. In a cluster it runs only during this node's turns. */
final class NetworkHost implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkHost.class);
    private static final Duration LOOK = Duration.ofMillis(100);
    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

    /** Guarded by the component. */
    final Set<SignsEndpoint> users = Collections.newSetFromMap(new IdentityHashMap<>());

    private final CamelContext camel;
    private final String name;
    private final Path file;
    private final Supplier<WatchedInventory> files;
    private final Clocks clocks;
    private final Databases.Opener database;
    private final @Nullable String databaseName;
    private final IdentityHashMap<Subscriber, Runnable> subscribers = new IdentityHashMap<>();
    private volatile @Nullable Running running;
    private volatile @Nullable String failure;
    private @Nullable Elections elections;
    private volatile @Nullable Candidacy candidacy;
    private @Nullable ScheduledExecutorService follower;
    private long triedAt = System.nanoTime() - BETWEEN_TRIES.toNanos();
    private boolean closed;

    private record Running(Network network, @Nullable Turn turn, Runnable unpublish) {}

    private record Subscriber(Network.Listener listener, boolean shown) {}

    /** Reads the file, so that a standby too refuses one that is broken. With a {@code service}, the network waits for its turn. */
    @SuppressWarnings("FutureReturnValueIgnored")
    NetworkHost(
            SignsEndpoint endpoint,
            Overrides overrides,
            Clocks clocks,
            @Nullable CamelClusterService service,
            Supplier<String> address)
            throws Exception {
        camel = endpoint.getCamelContext();
        name = endpoint.networkName();
        file = Path.of(endpoint.getFile());
        this.clocks = clocks;
        files = () -> new WatchedInventory(file, overrides, camel::resolvePropertyPlaceholders);
        WatchedInventory first = files.get();
        databaseName = first.inUse().database();
        database = Databases.of(
                databaseName,
                first.inUse().state(),
                bean -> CamelContextHelper.mandatoryLookup(camel, bean, DataSource.class));
        if (service == null) {
            start(first, null);
            return;
        } else if (!Databases.isShared(databaseName) && first.inUse().state() == null) {
            throw new IllegalArgumentException(
                    file + ": in a cluster, it needs a PostgreSQL database or a state folder that all nodes share");
        }
        elections = new Elections(
                camel, "signs-" + name, service, Databases.isShared(databaseName) ? database : null, address);
        Candidacy own = elections.stand("signs-" + name);
        candidacy = own;
        LOG.info("This node is a standby for {} until it is elected", file);
        follower = camel.getExecutorServiceManager().newSingleThreadScheduledExecutor(this, "signs-turn");
        follower.scheduleWithFixedDelay(() -> follow(own), 0, LOOK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Empty on a standby. */
    Optional<Network> network() {
        return Optional.ofNullable(running)
                .filter(present -> present.turn == null || present.turn.holds())
                .map(Running::network);
    }

    Standing standing() {
        Candidacy own = candidacy;
        return new Standing(
                databaseName,
                () -> own == null || own.turn().isPresent() ? Optional.empty() : own.activeAddress(),
                Stream.concat(
                                Stream.ofNullable(elections).flatMap(each -> each.problems().stream()),
                                Stream.ofNullable(failure))
                        .toList());
    }

    /** Through all of this node's turns, until the result is run. */
    synchronized Runnable listen(Network.Listener listener, boolean shown) {
        Subscriber subscriber = new Subscriber(listener, shown);
        subscribers.put(subscriber, running == null ? () -> {} : running.network.listen(listener, shown));
        return () -> {
            synchronized (this) {
                Optional.ofNullable(subscribers.remove(subscriber)).ifPresent(Runnable::run);
            }
        };
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        Optional.ofNullable(follower).ifPresent(ScheduledExecutorService::shutdown);
        try {
            stop();
        } finally {
            Optional.ofNullable(elections).ifPresent(Elections::close);
        }
    }

    private synchronized void follow(Candidacy own) {
        try {
            if (running != null && network().isEmpty()) {
                LOG.warn("This node has lost its turn at {}, and is a standby", file);
                stop();
            }
            Optional<Turn> turn = own.turn();
            failure = turn.isEmpty() ? null : failure;
            if (running == null
                    && turn.isPresent()
                    && !closed
                    && System.nanoTime() - triedAt >= BETWEEN_TRIES.toNanos()) {
                triedAt = System.nanoTime();
                start(files.get(), turn.get());
                failure = null;
                LOG.info("This node runs {}", file);
            }
        } catch (IOException | RuntimeException e) {
            String reason = "this node is elected, but cannot start the network: " + Databases.reason(e);
            if (!reason.equals(failure)) {
                LOG.warn("{}. It tries again", StringHelper.capitalize(reason));
            }
            failure = reason;
        }
    }

    private synchronized void start(WatchedInventory inventory, @Nullable Turn turn) throws IOException {
        Network network = Network.run(camel, inventory, clocks, new Keeping(name, database, turn));
        subscribers.replaceAll((subscriber, none) -> network.listen(subscriber.listener, subscriber.shown));
        running = new Running(
                network, turn, NetworkHealthCheck.register(camel, String.valueOf(file.getFileName()), network));
    }

    private void stop() throws IOException {
        Running ending = running;
        running = null;
        if (ending != null) {
            subscribers.replaceAll((subscriber, old) -> () -> {});
            ending.unpublish.run();
            ending.network.close();
        }
    }
}
