package io.github.camelserial.server.web;

import io.github.camelserial.cli.Parts;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.view.HttpPort;
import io.github.camelserial.view.SignView;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The HTTP flags of {@code mq-bridge}: health and metrics without a login, and the page on a port of its own. */
@Internal
public final class HealthPort extends Front {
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

    @Override
    boolean hasPort() {
        return port != null;
    }

    @Override
    public void open(CamelContext camel, MeterRegistry meters, Parts parts, Consumer<String> notes) throws Exception {
        if (port != null) {
            HttpPort http = new HttpPort(camel, "--http-port", bind, Check.range("--http-port", port, 1, 0xFFFF), null);
            serveHealth(http, camel, meters);
            notes.accept("Health and metrics on " + http.address() + "health and /metrics");
        }
        if (viewPort != null) {
            SignView view = new SignView(camel, viewPort);
            parts.add(view);
            notes.accept("See it in a browser: " + view.address());
        }
    }
}
