package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Status;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckResultBuilder;

/** Down while a port or device is, if that counts. Never a liveness check: restarting the application mends no sign. */
final class Readiness implements HealthCheck {
    private final String id;
    private final Subject subject;
    private final BooleanSupplier counts;
    private volatile boolean enabled = true;

    Readiness(Subject subject, BooleanSupplier counts) {
        this.counts = counts;
        this.subject = subject;
        id = "serialbus:" + subject.name();
    }

    @Override
    public String getId() {
        return id;
    }

    @Override
    public String getGroup() {
        return "camel";
    }

    @Override
    public boolean isLiveness() {
        return false;
    }

    @Override
    public boolean isEnabled() {
        return enabled;
    }

    @Override
    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    @Override
    public Result call(Map<String, Object> options) {
        HealthCheckResultBuilder result = HealthCheckResultBuilder.on(this);
        if (!enabled) {
            return result.unknown().detail(CHECK_ENABLED, false).build();
        }
        Status status = subject.status();
        result.detail("state", status.state().name()).detail("queueDepth", status.queueDepth());
        if (status.state() != Status.State.DOWN) {
            return result.up().build();
        }
        return (counts.getAsBoolean() && subject.isExpected() ? result.down() : result.up())
                .message(status.reason())
                // Quarkus and Spring Boot show details, but not the message.
                .detail("reason", status.reason())
                .build();
    }
}
