package io.github.camelserial.server;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.Parts;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.ReadinessScope;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.server.bridge.Bridge;
import io.github.camelserial.server.bridge.Cluster;
import io.github.camelserial.server.bridge.StoreOptions;
import io.github.camelserial.server.bridge.UserRoutes;
import io.github.camelserial.server.web.Front;
import io.github.camelserial.signs.SignsComponent;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.network.Network;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.health.AbstractHealthCheck;
import org.jspecify.annotations.Nullable;

/** Puts a server together from the parts that its launcher asks for, starts them in their order, and stops them in the reverse. */
@Internal
public final class Server {
    /** The endpoint of the network. */
    static final String NETWORK = "signs://server";

    private static final Duration LONGEST_STOP = Duration.ofSeconds(15);

    private final Consumer<String> notes;
    private final CamelContext camel = new DefaultCamelContext();
    private final Parts parts = new Parts();
    private volatile boolean ready;

    /**
     * What a server is made of.
     *
     * @param network its file; null for none
     * @param at the local time at which the timetable's clock starts, or null
     * @param bridge null for a server without a broker
     */
    @Internal
    public record Options(
            @Nullable Path network,
            @Nullable String at,
            Bridge.@Nullable Options bridge,
            List<Path> routes,
            StoreOptions store,
            Front front) {}

    public Server(Consumer<String> notes) {
        this.notes = notes;
        camel.disableJMX();
        camel.getShutdownStrategy().setTimeout(5);
    }

    /** The server tells of a lost connection in one line, where these would log a stack trace for each bus and try. Call it first. */
    public static void quietenLibraries(boolean withRoutes) {
        Cli.showOutageEnds();
        if (withRoutes) {
            Cli.showRouteLogs();
        }
        Map.of(
                        "org.apache.activemq",
                        "error",
                        "org.springframework",
                        "off",
                        "org.apache.qpid",
                        "off",
                        "io.vertx",
                        "error",
                        "org.apache.zookeeper",
                        "off",
                        "org.apache.curator",
                        "off",
                        "io.micrometer",
                        "error")
                .forEach((name, level) ->
                        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log." + name, level));
    }

    /** Returns true once it serves, and false if it is time to stop. */
    public boolean start(Options options, Shutdown shutdown) throws Exception {
        boolean clustered = options.store.isClustered();
        if (clustered && options.bridge != null && options.bridge.broker().isEmbedded()) {
            throw new IllegalArgumentException(
                    "--cluster needs --broker or --jndi, since all nodes must use one broker");
        }
        SerialBusComponent serial = SerialBusComponent.of(camel);
        serial.setReadiness(ReadinessScope.NONE);
        Bridge bridge = options.bridge == null ? null : new Bridge(options.bridge, camel, parts, notes);
        UserRoutes.check(options.routes, clustered, bridge);
        MeterRegistry meters = options.front.meters(camel);
        parts.add(camel::stop);
        camel.start();
        HealthCheckRegistry.get(camel).register(new Started());

        Path folder = options.store.folder(bridge == null ? null : bridge.brokerName());
        String database = options.store.database(camel);
        setUpStores(options, folder, database);
        Cluster cluster = clustered ? new Cluster(options.store, camel, notes) : null;
        options.front.open(camel, meters, parts, notes);
        SignsEndpoint network = options.network == null ? null : network(options.network, options.at);
        if (network != null) {
            database = network.standing().database();
            options.front.serve(network, options.store.cluster(), parts);
        }
        if (cluster != null) {
            cluster.storeIn(database);
        }
        tellWhereTextsAre(options, clustered && Databases.isShared(database) ? null : folder);
        if (bridge != null && !bridge.start(network, cluster, folder, meters, shutdown)) {
            return false;
        }
        UserRoutes.start(options.routes, camel, bridge, notes);
        ready = true;
        return true;
    }

    private void setUpStores(Options options, @Nullable Path folder, @Nullable String database) {
        SignsComponent signs = camel.getComponent("signs", SignsComponent.class);
        signs.useAddress(options.front::address);
        if (folder != null) {
            buses().storeByDefaultIn(folder);
            signs.storeByDefaultIn(folder);
        }
        if (database != null && options.network == null && !options.store.isClustered()) {
            throw new IllegalArgumentException("--database needs --cluster, or a network");
        }
        Optional.ofNullable(database).ifPresent(signs::useDatabase);
    }

    private void tellWhereTextsAre(Options options, @Nullable Path folder) {
        if (folder != null && options.bridge != null && !options.bridge.buses().isEmpty()) {
            notes.accept("Texts are stored in " + folder + ".");
        }
    }

    public SerialBusComponent buses() {
        return SerialBusComponent.of(camel);
    }

    public void stop() {
        parts.stop(LONGEST_STOP.plusMillis(50L * buses().usedBuses().size()));
    }

    CamelContext camel() {
        return camel;
    }

    /** The file's name goes in as it is, which a URI would not allow. */
    private SignsEndpoint network(Path file, @Nullable String at) throws Exception {
        SignsEndpoint endpoint = new SignsEndpoint(NETWORK, camel.getComponent("signs", SignsComponent.class));
        endpoint.setFile(file.toString());
        endpoint.setTimetableAt(at);
        camel.addEndpoint(NETWORK, endpoint);
        // Ahead of the cluster service, which would hand the network on while it still runs here.
        parts.add(endpoint::stop);
        endpoint.findNetwork()
                .map(Network::inventory)
                .ifPresent(inventory -> notes.accept(
                        inventory.state() == null
                                ? "Warning: the file names no state folder, so notices and history last only as long as this process."
                                : "The network is stored in " + inventory.state() + "."));
        return endpoint;
    }

    private final class Started extends AbstractHealthCheck {
        Started() {
            super("server", "server");
        }

        @Override
        protected void doCall(HealthCheckResultBuilder result, Map<String, Object> options) {
            if (ready) {
                result.up();
            } else {
                result.down().message("it is starting");
            }
        }
    }
}
