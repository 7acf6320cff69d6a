package io.github.camelserial.view;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Check;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpRouter;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** An open port of Camel's HTTP server. Each application's page, API, health and metrics are served on one. */
@Internal
public final class HttpPort implements AutoCloseable {
    /** A notice has at most 2,000 characters, each of which may be an escape in JSON. */
    public static final int LONGEST_BODY = 64 * 1024;

    private final VertxPlatformHttpServer server;
    private final Router router;
    private final String address;

    /** Starts to listen. Port 0 takes any that is free, and {@code option} is the flag that has named it. */
    public HttpPort(CamelContext camel, String option, String host, int port, @Nullable SSLContextParameters tls)
            throws IOException {
        VertxPlatformHttpServerConfiguration configuration = new VertxPlatformHttpServerConfiguration();
        configuration.setBindHost(host);
        configuration.setSslContextParameters(tls);
        configuration.getBodyHandler().setHandleFileUploads(false);
        server = new SmallServer(configuration);
        server.setCamelContext(camel);
        // Camel's server only logs that its port is taken.
        try (ServerSocket trial = new ServerSocket(Check.u16(option, port), 1, InetAddress.getByName(host))) {
            configuration.setBindPort(trial.getLocalPort());
        } catch (IOException e) {
            throw new IOException(
                    option + " " + port + " on " + host + " cannot be opened (" + e.getMessage() + ")", e);
        }
        server.start();
        router = VertxPlatformHttpRouter.lookup(
                camel, VertxPlatformHttpRouter.getRouterNameFromPort(configuration.getPort()));
        address = (tls == null ? "http://" : "https://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + configuration.getPort() + "/";
        router.route()
                .handler(request -> {
                    request.response()
                            .putHeader(
                                    "Content-Security-Policy",
                                    "default-src 'self'; img-src data:; frame-ancestors 'none'; form-action 'self'; base-uri 'none'")
                            .putHeader("X-Content-Type-Options", "nosniff")
                            .putHeader("Cache-Control", "no-store");
                    request.next();
                })
                .failureHandler(HttpPort::failed);
    }

    public Router router() {
        return router;
    }

    /** For Camel's own services that share the port. */
    public VertxPlatformHttpServer server() {
        return server;
    }

    /** Ends with a slash. */
    public String address() {
        return address;
    }

    /** Turns away what comes from another site, or under a name that is not among those. Then it reads the body. */
    public void admitOnly(OwnRequests own) {
        router.route().handler(own);
        router.route()
                .handler(BodyHandler.create(false).setBodyLimit(LONGEST_BODY).setMergeFormAttributes(false));
    }

    @Override
    public void close() {
        server.stop();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public static void answer(RoutingContext request, int status, String type, String body) {
        request.response()
                .setStatusCode(status)
                .putHeader("Content-Type", type + "; charset=utf-8")
                .end(body);
    }

    public static void refuse(RoutingContext request, int status, String reason) {
        answer(request, status, "application/json", Json.write(Map.of("error", reason)));
    }

    private static void failed(RoutingContext request) {
        Throwable failure = request.failure();
        if (request.response().headWritten()) {
            request.next();
        } else if (request.statusCode() == 413) {
            refuse(request, 413, "the body has over " + LONGEST_BODY + " bytes");
        } else if (failure instanceof IllegalArgumentException || request.statusCode() == 400) {
            refuse(request, 400, failure == null ? "the request is malformed" : String.valueOf(failure.getMessage()));
        } else if (request.statusCode() < 500) {
            request.next();
        } else {
            LoggerFactory.getLogger(HttpPort.class).warn("A request has failed", failure);
            refuse(request, 500, "the request has failed; the server's log has the cause");
        }
    }

    /** With one event loop, and without a cache folder. */
    private static final class SmallServer extends VertxPlatformHttpServer {
        SmallServer(VertxPlatformHttpServerConfiguration configuration) {
            super(configuration);
        }

        @Override
        protected Vertx createVertxInstance() {
            return Vertx.vertx(new VertxOptions()
                    .setEventLoopPoolSize(1)
                    .setUseDaemonThread(true)
                    .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
        }
    }
}
