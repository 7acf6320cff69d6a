package io.github.camelserial.bridge;

import io.github.camelserial.common.json.Json;
import java.util.List;
import org.apache.camel.builder.RouteBuilder;

/** The routes that keep a node going: its connections, what is due on its buses, and its status. */
final class NodeRoutes extends RouteBuilder {

    private final Node node;
    private final String topic;
    private final List<BusDuty> duties;

    /**
     * What {@code bridge/NODE} holds.
     *
     * @param buses those that the node serves
     * @param standby those that it is ready to take over
     */
    record NodeStatus(boolean online, List<String> buses, List<String> standby) {}

    NodeRoutes(Node node, String name, List<BusDuty> duties) {
        this.node = node;
        topic = farewell(name).topic();
        this.duties = duties;
    }

    /** The status of a node that has gone. */
    static Publication farewell(String name) {
        return new Publication("bridge/" + name, Json.write(new NodeStatus(false, List.of(), List.of())));
    }

    @Override
    public void configure() {
        from("timer:bridge-broker?delay=0&period=250")
                .routeId("bridge.broker")
                .process(exchange -> node.broker().upkeep());

        from("timer:bridge-buses?delay=0&period=250").routeId("bridge.buses").process(exchange -> {
            duties.forEach(BusDuty::upkeep);
            node.retained().put(topic, Json.write(new NodeStatus(true, buses(true), buses(false))));
        });
    }

    private List<String> buses(boolean served) {
        return duties.stream()
                .filter(duty -> duty.isServing() == served)
                .map(BusDuty::bus)
                .toList();
    }
}
