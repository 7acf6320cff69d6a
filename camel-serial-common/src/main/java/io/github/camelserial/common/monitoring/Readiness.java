package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.bus.Status;
import java.util.function.BooleanSupplier;
import org.apache.camel.health.HealthCheck;

/** The health check of a port or device: down while that is, if that counts. */
final class Readiness {
    private Readiness() {}

    static HealthCheck of(Subject subject, BooleanSupplier counts) {
        return new NamedCheck("serialbus:" + subject.name(), true, result -> {
            Status status = subject.status();
            result.up().detail("state", status.state().name()).detail("queueDepth", status.queueDepth());
            if (status.state() == Status.State.DOWN) {
                (counts.getAsBoolean() && subject.isExpected() ? result.down() : result)
                        .message(status.reason())
                        // Quarkus and Spring Boot show details, but not the message.
                        .detail("reason", status.reason());
            }
        });
    }
}
