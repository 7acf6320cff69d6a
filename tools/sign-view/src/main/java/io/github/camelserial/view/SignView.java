package io.github.camelserial.view;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;

/** Serves the page, on loopback, for the buses of a Camel context. */
public final class SignView implements AutoCloseable {
    private final HttpPort port;
    private final Page page;

    /** Starts to serve. Port 0 takes any that is free. */
    public SignView(CamelContext camel, int port) throws IOException {
        this(camel, port, Map.of());
    }

    /** Also writes on the keys of each named bus what they do, from key 1 on. */
    public SignView(CamelContext camel, int port, Map<String, List<String>> keyLabels) throws IOException {
        this.port = new HttpPort(camel, "--view-port", "127.0.0.1", port, null);
        this.port.admitOnly(OwnRequests.LOCAL);
        page = new Page(camel, keyLabels, List::of);
        page.serve(this.port.router(), request -> Map.of("mayChange", true));
    }

    /** The page's address. */
    public String address() {
        return port.address();
    }

    @Override
    public void close() {
        port.close();
        page.close();
    }
}
