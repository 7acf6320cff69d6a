package io.github.camelserial.server.bridge;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.network.Network;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;

/** One turn of the topics {@code signs/id/ID}, and of the events and states of a network's signs. */
final class ServedSigns extends ServedDevices {
    private final SignsEndpoint endpoint;
    private final Network network;
    private final Set<String> buses = ConcurrentHashMap.newKeySet();
    private Runnable unlisten = () -> {};

    ServedSigns(SignsEndpoint endpoint, Node node) {
        super(Channel.ofSigns(endpoint.networkName()), node);
        this.endpoint = endpoint;
        network = endpoint.network();
    }

    @Override
    void open() {
        network.inventory().signs().values().stream()
                .flatMap(plan -> Stream.ofNullable(plan.wiring()))
                .forEach(wiring -> hearEnds(wiring.bus()));
        unlisten = network.listen(
                (event, name, time, sign) -> {
                    if (sign == null) {
                        node.broker().event("events/network", Json.write(event));
                    } else {
                        reports.event(new Target(Heading.BY_ID, sign.id(), ""), event);
                    }
                },
                true);
        subscribe(false, (message, redelivery) -> send(message, redelivery, null));
    }

    @Override
    CompletableFuture<Exchange> deliver(Request request, Target named) {
        if (!named.address().isEmpty()) {
            throw new IllegalArgumentException("the topic must be signs/id/ID, perhaps with /layer/N or /command");
        }
        AsyncProducer producer = network.producer(named.bus(), request.layer, request.isJson());
        locate(named).ifPresent(device -> hearEnds(device.bus()));
        return request.sendTo(producer, named, node);
    }

    @Override
    Optional<Target> locate(Target named) {
        return network.plan(named.bus())
                .map(SignPlan::wiring)
                .map(wiring ->
                        new Target(Names.of(wiring.device()), wiring.bus(), Objects.toString(wiring.address(), "")));
    }

    @Override
    Collection<String> buses() {
        return buses;
    }

    @Override
    boolean holds() {
        return endpoint.findNetwork().equals(Optional.of(network));
    }

    @Override
    void close() {
        closed = true;
        unlisten.run();
        reports.close(List.of(Heading.BY_ID));
    }

    private void hearEnds(String bus) {
        if (buses.add(bus)) {
            serial.resolve(bus).reportHandoversTo(reports::ended);
        }
    }
}
