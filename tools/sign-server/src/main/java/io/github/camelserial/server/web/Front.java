package io.github.camelserial.server.web;

import io.github.camelserial.cli.Parts;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.view.HttpPort;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.main.ManagementHttpServer;
import org.jspecify.annotations.Nullable;

/** What a launcher serves over HTTP. */
@Internal
public abstract class Front {
    /** Whether it serves metrics. */
    abstract boolean hasPort();

    /** Opens its ports. */
    public abstract void open(CamelContext camel, MeterRegistry meters, Parts parts, Consumer<String> notes)
            throws Exception;

    /** Adds a network to what it serves. {@code shared} is the folder of a cluster that has one. */
    public void serve(SignsEndpoint network, @Nullable Path shared, Parts parts) throws Exception {}

    /** Where users reach this node; empty if they do not. */
    public String address() {
        return "";
    }

    /** Where the server counts. With a port, the components count there too. */
    public final MeterRegistry meters(CamelContext camel) {
        if (!hasPort()) {
            return new CompositeMeterRegistry();
        }
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(meters);
        camel.getRegistry().bind("meters", meters);
        return meters;
    }

    /** Camel's health checks and Prometheus's metrics. */
    static void serveHealth(HttpPort port, CamelContext camel, MeterRegistry meters) throws Exception {
        camel.addService(port.server(), true, true);
        ManagementHttpServer health = new ManagementHttpServer();
        health.setCamelContext(camel);
        health.setPort(port.server().getPort());
        health.setHealthCheckEnabled(true);
        health.setHealthPath("/health");
        camel.addService(health, true, true);
        port.router()
                .get("/metrics")
                .blockingHandler(
                        request -> HttpPort.answer(
                                request, 200, "text/plain; version=0.0.4", ((PrometheusMeterRegistry) meters).scrape()),
                        false);
    }
}
