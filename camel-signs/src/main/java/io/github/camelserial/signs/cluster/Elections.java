package io.github.camelserial.signs.cluster;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.monitoring.NamedCheck;
import io.github.camelserial.signs.history.Databases;
import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.cluster.CamelClusterMember;
import org.apache.camel.cluster.CamelClusterService;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a cluster service for some networks or buses. Its three threads wait for different things, so that an outage of one holds up no other. */
@Internal
public final class Elections implements AutoCloseable {
    /** An attribute of a cluster service: where it elects. Nodes that differ in it never take a running turn from each other. */
    public static final String PLACE = "signs.place";

    private static final Logger LOG = LoggerFactory.getLogger(Elections.class);
    private static final Duration LOOK = Duration.ofMillis(100);
    private static final Duration RENEW = Duration.ofMillis(500);
    private static final Duration REJOIN = Duration.ofSeconds(1);

    /** A longer time between two looks means that the process has stood still. */
    private static final Duration FREEZE = Duration.ofMillis(1300);

    /** What the cluster service gets after that, to notice that it has been voted out. */
    private static final Duration DOUBT = Duration.ofSeconds(3);

    private static final Duration SILENCE = Duration.ofSeconds(5);

    private final CamelContext camel;
    private final CamelClusterService service;
    private final @Nullable SharedTables tables;
    private final Supplier<String> address;
    private final List<Candidacy> candidacies = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService threads;
    private final Runnable unpublish;
    private volatile @Nullable String databaseProblem;
    private volatile @Nullable String rival;
    private List<String> logged = List.of();
    private volatile long serviceHeardAt = System.nanoTime();
    private long lookedAt = System.nanoTime();
    private long trustedFrom = lookedAt;

    /** {@code database} is null if the nodes share none, and {@code address} says where users reach this node. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public Elections(
            CamelContext camel,
            String name,
            CamelClusterService service,
            Databases.@Nullable Opener database,
            Supplier<String> address) {

        this.camel = camel;
        this.service = service;
        this.address = address;
        tables = database == null ? null : new SharedTables(database);
        Optional.ofNullable(tables).ifPresent(SharedTables::checkAdmitted);
        threads = camel.getExecutorServiceManager().newScheduledThreadPool(this, "signs-cluster", 3);
        Map.<Duration, Runnable>of(LOOK, this::look, RENEW, this::renew, REJOIN, this::rejoin)
                .forEach((interval, work) -> threads.scheduleWithFixedDelay(
                        () -> {
                            try {
                                work.run();
                            } catch (RuntimeException e) {
                                LOG.debug("The cluster service is asked again", e);
                            }
                        },
                        0,
                        interval.toMillis(),
                        TimeUnit.MILLISECONDS));
        // The signs go on, so an outage is no reason to take the node out of service.
        unpublish = NamedCheck.register(HealthCheckRegistry.get(camel), "cluster:" + name, false, this::report);
    }

    /** Has this node stand in the election of that name. */
    public Candidacy stand(String name) throws Exception {
        Candidacy candidacy = new Candidacy(name, service.getView(name), tables);
        candidacies.add(candidacy);
        return candidacy;
    }

    /** What is away, in words. */
    public List<String> problems() {
        return Stream.of(
                        Stream.ofNullable(databaseProblem)
                                .map(reason ->
                                        "the cluster's database is away, so nothing is stored and no standby can take over: "
                                                + reason),
                        Stream.ofNullable(rival)
                                .map(
                                        name -> name
                                                + " is run by a node that shares this database but is elected elsewhere: compare the nodes' --cluster"),
                        Stream.of("ZooKeeper is away, so no standby can take over")
                                .filter(away -> System.nanoTime() - serviceHeardAt > SILENCE.toNanos()))
                .flatMap(some -> some)
                .toList();
    }

    private void report(HealthCheckResultBuilder result) {
        result.detail(
                "serving",
                candidacies.stream()
                        .filter(each -> each.turn().isPresent())
                        .map(each -> each.name)
                        .toList()
                        .toString());
        NamedCheck.conclude(result, problems());
    }

    @Override
    public void close() {
        camel.getExecutorServiceManager().shutdownNow(threads);
        unpublish.run();
        for (Candidacy each : candidacies) {
            each.end();
            try {
                release(each);
                service.releaseView(each.view);
            } catch (Exception e) {
                LOG.debug("The election {} ends with its session", each.name, e);
            }
        }
        Optional.ofNullable(tables).ifPresent(SharedTables::close);
    }

    private void release(Candidacy ended) {
        try {
            if (tables != null && databaseProblem == null) {
                tables.release(ended.name, ended.epoch());
            }
        } catch (SQLException e) {
            LOG.debug("The turn at {} runs out by itself", ended.name, e);
        }
    }

    private void logChanges() {
        List<String> now = problems();
        now.stream()
                .filter(problem ->
                        logged.stream().noneMatch(old -> old.split(":", 2)[0].equals(problem.split(":", 2)[0])))
                .forEach(problem -> LOG.warn("{}", StringHelper.capitalize(problem)));
        if (now.isEmpty() && !logged.isEmpty()) {
            LOG.warn("The cluster is whole again");
        }
        logged = now;
    }

    private void look() {
        long now = System.nanoTime();
        if (now - lookedAt > (tables == null ? Candidacy.BY_ELECTION_ALONE : FREEZE).toNanos()) {
            trustedFrom = now + DOUBT.toNanos();
        }
        lookedAt = now;
        candidacies.forEach(each -> each.observed(each.view.getLocalMember().isLeader(), now - trustedFrom >= 0, now));
        logChanges();
    }

    private void renew() {
        if (tables == null) {
            return;
        }
        try {
            Map<String, Long> epochs = new LinkedHashMap<>();
            String refused = null;
            for (Candidacy each : candidacies) {
                if (each.shouldClaim()) {
                    Optional<SharedTables.Claim> claim = tables.claim(
                            each.name, Objects.toString(service.getAttributes().get(PLACE), ""), address.get());
                    claim.ifPresent(each::claimed);
                    refused = claim.isEmpty() ? each.name : refused;
                }
                epochs.put(each.name, each.epoch());
            }
            long askedAt = System.nanoTime();
            Set<String> own = tables.renew(epochs);
            candidacies.stream()
                    .filter(each -> epochs.containsKey(each.name))
                    .forEach(each -> each.renewed(own.contains(each.name), askedAt));
            rival = refused;
            databaseProblem = null;
        } catch (SQLException e) {
            databaseProblem = Databases.reason(e);
        }
    }

    /**
     * Starting a view again has the node stand anew, behind the others. That is needed since Camel's ZooKeeper view drops out for good when
     * its connection is lost, and for a node that is elected but cannot reach the database. */
    private void rejoin() {
        for (Candidacy each : candidacies) {
            boolean out = each.view.getClass().getSimpleName().startsWith("ZooKeeper")
                    && each.view.getMembers().stream().noneMatch(CamelClusterMember::isLocal);
            if (out || (databaseProblem != null && each.isInTheWay(System.nanoTime()))) {
                try {
                    each.view.stop();
                } finally {
                    each.view.start();
                }
            }
            serviceHeardAt = System.nanoTime();
        }
        serviceHeardAt = System.nanoTime();
    }
}
