package io.github.camelserial.bridge;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;
import org.jspecify.annotations.Nullable;

/** Down while the node cannot do its work at all, or a bus's messages do not flow. A dead sign or port leaves it up. */
final class BridgeReadiness extends AbstractHealthCheck {

    private final Node node;
    private final List<BusDuty> duties;
    private final BooleanSupplier started;
    private final @Nullable EmbeddedBroker embedded;

    BridgeReadiness(Node node, List<BusDuty> duties, BooleanSupplier started, @Nullable EmbeddedBroker embedded) {
        super("bridge", "bridge");
        this.node = node;
        this.duties = duties;
        this.started = started;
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
        for (BusDuty duty : duties) {
            if (duty.problem() != null) {
                return "bus " + duty.bus() + " is not served: " + duty.problem();
            } else if (duty.isServing()) {
                ports.add(SerialBusComponent.of(node.camel())
                        .bus(duty.bus())
                        .status()
                        .line());
            }
        }
        if (!started.getAsBoolean()) {
            return "it is starting";
        }
        return !ports.isEmpty() && ports.stream().allMatch(port -> port.state() == Status.State.DOWN)
                ? "every port is down: " + ports.get(0).reason()
                : null;
    }
}
