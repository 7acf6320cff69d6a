package io.github.camelserial.bridge;

import io.github.camelserial.common.message.Names;
import java.util.Set;
import org.apache.camel.builder.RouteBuilder;

/** Gives up MQTT messages for buses that do not exist, which only a bridge with its own broker can know. */
final class UnknownBusRoutes extends RouteBuilder {

    private final Subscription all;
    private final Set<String> buses;
    private final Outbox outbox;

    UnknownBusRoutes(Subscription all, Set<String> buses, Outbox outbox) {
        this.all = all;
        this.buses = buses;
        this.outbox = outbox;
    }

    @Override
    public void configure() {
        all.sources()
                .values()
                .forEach(source -> from(source).routeId("bridge.unknown-bus").process(exchange -> {
                    Inbound message = all.read(exchange);
                    String bus = message.heading().bus();
                    if (!buses.contains(bus)) {
                        outbox.giveUp(
                                        message,
                                        String.valueOf(
                                                Names.unknown("bus", bus, buses).getMessage()))
                                .toCompletableFuture()
                                .join();
                    }
                    all.acknowledgement(exchange).run();
                }));
    }
}
