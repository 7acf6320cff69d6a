package io.github.camelserial.server.bridge;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;
import org.jspecify.annotations.Nullable;

/** Down while the node cannot do its work at all, or a bus's messages do not flow. A dead sign or port leaves it up. */
final class BridgeReadiness extends AbstractHealthCheck {

    private final Node node;
    private final List<Duty> duties;
    private final List<Duty> buses;
    private final @Nullable EmbeddedBroker embedded;

    BridgeReadiness(Node node, List<Duty> duties, List<Duty> buses, @Nullable EmbeddedBroker embedded) {
        super("bridge", "bridge");
        this.node = node;
        this.duties = duties;
        this.buses = buses;
        this.embedded = embedded;
    }

    @Override
    protected void doCall(HealthCheckResultBuilder result, Map<String, Object> options) {
        String problem = problem();
        String loss = embedded == null ? null : embedded.limits.latestLoss();
        if (loss != null) {
            result.message(loss);
        }
        if (problem == null) {
            result.up();
        } else {
            result.down().message(problem);
        }
    }

    private @Nullable String problem() {
        String broker = node.broker().problem();
        if (broker != null) {
            return "the broker cannot be reached: " + broker;
        }
        List<Status> ports = new ArrayList<>();
        for (Duty duty : duties) {
            if (duty.problem() != null) {
                return duty.label + " is not served: " + duty.problem();
            } else if (duty.isServing() && buses.contains(duty)) {
                ports.add(SerialBusComponent.of(node.camel())
                        .bus(duty.name())
                        .status()
                        .line());
            }
        }

        return !ports.isEmpty() && ports.stream().allMatch(port -> port.state() == Status.State.DOWN)
                ? "every port is down: " + ports.get(0).reason()
                : null;
    }
}
