package io.github.camelserial.serialctl;

import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Check;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "listen",
        description = "Prints a device's events, or a bus's traffic, as lines of JSON.",
        footerHeading = "%nExample:%n",
        footer = "  serialctl listen 'gcu:bus1?address=1,4-7' --bus bus1=sim: --count 5")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class ListenCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private BusOptions busOptions;

    @Parameters(paramLabel = "URI", description = "The endpoint, such as gcu:bus1?address=3&events=error,offline.")
    private String uri;

    @Option(names = "--count", paramLabel = "N", description = "Exit after this many events.")
    private @Nullable Integer count;

    @Override
    public Integer call() throws Exception {
        AtomicLong left =
                new AtomicLong(count == null ? Long.MAX_VALUE : Check.range("--count", count, 1, Integer.MAX_VALUE));
        PrintWriter out = spec.commandLine().getOut();
        try (Session session = new Session(busOptions.buses)) {
            BusEndpoint endpoint = session.endpoint(uri);
            endpoint.setJson(false);
            Processor printer = exchange -> {
                if (left.getAndDecrement() > 0) {
                    out.println(Json.write(withAddress(exchange, endpoint)));
                }
                if (left.get() <= 0 || out.checkError()) {
                    session.shutdown.request();
                }
            };
            session.context.addService(endpoint.createConsumer(printer), true, true);
            session.shutdown.await();
            return 0;
        }
    }

    private static Map<Object, Object> withAddress(Exchange exchange, BusEndpoint endpoint) {
        Map<Object, Object> event = new LinkedHashMap<>(
                (Map<?, ?>) Objects.requireNonNull(Json.plain(exchange.getIn().getBody())));
        Object address = exchange.getIn().getHeader(endpoint.header("Address"));
        if (address != null) {
            event.putIfAbsent("address", address);
        }
        return event;
    }
}
