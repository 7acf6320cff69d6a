package io.github.camelserial.server.web;

import io.github.camelserial.cli.Parts;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.view.HttpPort;
import io.github.camelserial.view.Label;
import io.github.camelserial.view.OwnRequests;
import io.github.camelserial.view.Page;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.support.jsse.KeyManagersParameters;
import org.apache.camel.support.jsse.KeyStoreParameters;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.apache.camel.util.InetAddressUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The HTTP flags of {@code sign-server}: one port with the page, the API, health and metrics. */
@Internal
public final class ControlRoom extends Front {
    static final String PASSWORD_VARIABLE = "SIGN_SERVER_TLS_PASSWORD";

    private static final int USUAL_PORT = 8080;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "The port of the page, the API, health and metrics; 0 for any. Default: " + USUAL_PORT
                    + ", and any for the made-up town.")
    private @Nullable Integer port;

    @Option(
            names = "--http-bind",
            paramLabel = "ADDRESS",
            description =
                    "Where that listens. Beyond loopback it needs --users, and --tls or --behind-proxy. Default: ${DEFAULT-VALUE}.")
    private String bind = "127.0.0.1";

    @Option(
            names = "--users",
            paramLabel = "FILE",
            description = "Who may log in: an htpasswd file with bcrypt, as 'htpasswd -B' writes it.")
    private @Nullable Path usersFile;

    @Option(
            names = "--operators",
            paramLabel = "NAME",
            split = ",",
            description = "The users who may post and withdraw notices. The others can only look.")
    private List<String> operators = List.of();

    @Option(
            names = "--tls",
            paramLabel = "FILE",
            description =
                    "Serves HTTPS with the key in this PKCS #12 file. Its password is in $$" + PASSWORD_VARIABLE + ".")
    private @Nullable Path keyStore;

    @Option(
            names = "--behind-proxy",
            description = "A proxy of yours does the TLS, and adds the header X-Forwarded-For.")
    private boolean behindProxy;

    @Option(
            names = "--host-name",
            paramLabel = "NAME",
            split = ",",
            description =
                    "The names under which users reach the server, beside its IP address, localhost and this machine's name.")
    private List<String> hostNames = List.of();

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description =
                    "Where a standby sends users while this node runs the network. By default the address that it listens on.")
    private @Nullable String publicUrl;

    private volatile @Nullable SignsEndpoint network;
    private volatile @Nullable Standby standby;
    private boolean awaitsNetwork;
    private @Nullable Users users;
    private @Nullable SSLContextParameters tls;

    /** Refuses flags that would let strangers in, before anything starts. */
    public void check(boolean anyPort, boolean withNetwork) throws IOException {
        awaitsNetwork = withNetwork;
        port = Check.u16("--http-port", Objects.requireNonNullElse(port, anyPort ? 0 : USUAL_PORT));
        boolean beyond = !InetAddress.getByName(bind).isLoopbackAddress();
        if (usersFile == null && (beyond || behindProxy || !hostNames.isEmpty() || !operators.isEmpty())) {
            throw new IllegalArgumentException((beyond
                            ? "--http-bind " + bind + " reaches beyond this machine, so it"
                            : "each of --behind-proxy, --host-name and --operators")
                    + " needs --users");
        } else if (beyond && keyStore == null && !behindProxy) {
            throw new IllegalArgumentException("--http-bind " + bind
                    + " would send passwords in the clear: add --tls, or --behind-proxy if a proxy does the TLS");
        }
        if (publicUrl != null && !publicUrl.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
            throw new IllegalArgumentException("--public-url must be such as https://signs-1.example:8443/");
        }
        if (usersFile != null) {
            users = new Users(usersFile, operators);
        }
        tls = keyStore == null ? null : tls(keyStore);
    }

    @Override
    boolean hasPort() {
        return true;
    }

    @Override
    public void open(CamelContext camel, MeterRegistry meters, Parts parts, Consumer<String> notes) throws Exception {
        HttpPort http = new HttpPort(camel, "--http-port", bind, Objects.requireNonNull(port), tls);
        parts.add(http);
        publicUrl = publicUrl != null
                ? publicUrl.replaceFirst("/*$", "/")
                : InetAddress.getByName(bind).isAnyLocalAddress()
                        ? http.address().replaceFirst("//.*:", "//" + InetAddressUtil.getLocalHostNameSafe() + ":")
                        : http.address();
        // Rewritten first, since curl calls each body a form.
        http.router().route("/api/*").handler(request -> {
            request.request().headers().set("Content-Type", "application/json");
            request.next();
        });
        http.admitOnly(new OwnRequests(ownNames(), Logins.OPEN));
        // Ahead of the login too, since a session is of no use on another node.
        http.router().get("/").blockingHandler(this::sendOnIfStandby, false);
        if (users != null) {
            new Logins(users, behindProxy).guard(http, tls != null || behindProxy);
            if (operators.isEmpty()) {
                notes.accept("Warning: nobody may post a notice here, since --operators names nobody.");
            }
        }
        http.router().get("/health/ready").blockingHandler(request -> readiness(request, camel), false);
        serveHealth(http, camel, meters);
        Stream.of("/api/*", "/about", "/devices")
                .forEach(path -> http.router().route(path).blockingHandler(this::sendOnIfStandby, false));
        Supplier<Optional<Network>> running = () -> Optional.ofNullable(network).flatMap(SignsEndpoint::findNetwork);
        Page page = new Page(
                camel,
                Map.of(),
                () -> running.get()
                        .map(present -> present.describe(ControlRoom::label))
                        .orElse(List.of()));
        parts.add(page);
        page.serve(http.router(), request -> about(request, running.get()));
        camel.getRegistry().bind("http", http.server());
        notes.accept("See it in a browser: " + http.address());
    }

    @Override
    public void serve(SignsEndpoint endpoint, @Nullable Path shared, Parts parts) throws Exception {
        network = endpoint;
        standby = new Standby(endpoint, shared, address(), parts);
        endpoint.getCamelContext().addRoutes(new Api(endpoint));
    }

    @Override
    public String address() {
        return Objects.requireNonNull(publicUrl);
    }

    private void sendOnIfStandby(RoutingContext request) {
        Optional.ofNullable(standby).ifPresentOrElse(known -> known.handle(request), () -> {
            if (awaitsNetwork) {
                HttpPort.refuse(request, 503, "the network is starting");
            } else {
                request.next();
            }
        });
    }

    /** A feed that is down must not have a load balancer take the page away, so readiness goes by the server's own checks alone. */
    private void readiness(RoutingContext request, CamelContext camel) {
        HealthCheckRegistry checks = HealthCheckRegistry.get(camel);
        boolean up = Stream.of("server", "bridge")
                        .flatMap(id -> checks.getCheck(id).stream())
                        .allMatch(check -> check.call().getState() == HealthCheck.State.UP)
                && (!request.queryParams().contains("active")
                        || (network != null && network.findNetwork().isPresent()));
        HttpPort.answer(request, up ? 200 : 503, "application/json", Json.write(Map.of("status", up ? "UP" : "DOWN")));
    }

    private Map<String, Object> about(RoutingContext request, Optional<Network> here) {
        String user = Logins.name(request.user());
        Map<String, Object> about =
                new TreeMap<>(Map.of("user", user, "mayChange", users == null || users.isOperator(user)));
        here.ifPresent(running -> about.putAll(Map.of(
                "network",
                true,
                "zone",
                running.zoneSoFar().getId().replaceFirst("^Z$", "UTC"),
                "now",
                running.now(),
                "problems",
                Stream.concat(
                                running.problems().stream(),
                                Objects.requireNonNull(network).standing().problems().stream())
                        .toList(),
                "emergencies",
                running.notices().stream()
                        .filter(notice -> notice.layer() == Notice.TOP_LAYER)
                        .toList())));
        return about;
    }

    private static Label label(SignPlan plan, SignStatus status) {
        Wiring wiring = plan.wiring();
        return new Label(
                plan.id(),
                plan.name(),
                status.tags(),
                wiring == null ? "" : wiring.bus(),
                wiring == null
                        ? ""
                        : (Names.of(wiring.device()) + " " + Objects.toString(wiring.address(), "")).strip(),
                status.error());
    }

    /** Without users, a name that leads here may be anybody's. */
    private Set<String> ownNames() {
        return users == null
                ? Set.of()
                : Stream.concat(
                                hostNames.stream(),
                                Stream.of(
                                        InetAddressUtil.getLocalHostNameSafe(),
                                        bind,
                                        Objects.toString(URI.create(address()).getHost(), bind)))
                        .map(name -> name.strip().toLowerCase(Locale.ROOT))
                        .collect(Collectors.toSet());
    }

    private static SSLContextParameters tls(Path file) {
        String password = Objects.requireNonNullElse(System.getenv(PASSWORD_VARIABLE), "");
        KeyStoreParameters store = new KeyStoreParameters();
        try {
            store.setKeyStore(KeyStore.getInstance(file.toFile(), password.toCharArray()));
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException("--tls " + file + " must be a PKCS #12 file whose password is in "
                    + PASSWORD_VARIABLE + ", but cannot be read: " + e.getMessage());
        }
        KeyManagersParameters keys = new KeyManagersParameters();
        keys.setKeyStore(store);
        keys.setKeyPassword(password);
        SSLContextParameters parameters = new SSLContextParameters();
        parameters.setKeyManagers(keys);
        return parameters;
    }
}
