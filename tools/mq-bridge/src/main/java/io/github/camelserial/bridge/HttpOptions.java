package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.view.SignView;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.main.ManagementHttpServer;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Health, metrics and the sign view over HTTP. */
final class HttpOptions {

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Serves /health and Prometheus's /metrics on this port.")
    private @Nullable Integer port;

    @Option(
            names = "--http-bind",
            paramLabel = "ADDRESS",
            description = "Where that listens, without a login. Default: ${DEFAULT-VALUE}.")
    private String bind = "127.0.0.1";

    @Option(
            names = "--view-port",
            paramLabel = "N",
            description = "Shows the devices in a browser, on this loopback port; 0 for any.")
    private @Nullable Integer viewPort;

    /** Returns what ends the view. */
    AutoCloseable view(CamelContext camel, Consumer<String> notes) throws IOException {
        if (viewPort == null) {
            return () -> {};
        }
        SignView view = new SignView(camel, viewPort);
        notes.accept("See it in a browser: " + view.address());
        return view;
    }

    /** Where the bridge counts. With a port, the components count there too. */
    MeterRegistry meters(CamelContext camel) {
        if (port == null) {
            return new CompositeMeterRegistry();
        }
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(meters);
        camel.getRegistry().bind("meters", meters);
        return meters;
    }

    void serve(Node node, HealthCheck readiness) throws Exception {
        if (port == null || !(node.meters() instanceof PrometheusMeterRegistry meters)) {
            return;
        }
        HealthCheckRegistry.get(node.camel()).register(readiness);
        ManagementHttpServer server = new ManagementHttpServer();
        server.setCamelContext(node.camel());
        server.setHost(bind);
        server.setPort(Check.range("--http-port", port, 1, 0xFFFF));
        server.setHealthCheckEnabled(true);
        server.setHealthPath("/health");
        server.setFileUploadEnabled(false);
        try {
            // Camel's server only logs that its port is taken.
            new ServerSocket(port, 1, InetAddress.getByName(bind)).close();
            node.camel().addService(server, true, true);
        } catch (Exception e) {
            throw new IOException(
                    "--http-port " + port + " on " + bind + " cannot be opened ("
                            + Failure.of(e).message() + ")",
                    e);
        }
        server.getRouter()
                .get("/metrics")
                .blockingHandler(request -> request.response()
                        .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                        .end(meters.scrape()));
        node.notes().accept("Health and metrics on http://" + MqttAccess.address(bind, port) + "/health and /metrics");
    }
}
