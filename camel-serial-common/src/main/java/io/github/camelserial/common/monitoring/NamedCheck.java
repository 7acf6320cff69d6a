package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.jspecify.annotations.Nullable;

/** A health check that needs none of Camel's optional modules. It never counts for liveness, since a restart mends nothing that it reports. */
@Internal
public final class NamedCheck implements HealthCheck {
    private final String id;
    private final boolean readiness;
    private final Consumer<HealthCheckResultBuilder> check;
    private volatile boolean enabled = true;

    NamedCheck(String id, boolean readiness, Consumer<HealthCheckResultBuilder> check) {
        this.id = id;
        this.readiness = readiness;
        this.check = check;
    }

    /** Registers a check, and returns what removes it. A name that is taken gets a number. Without a registry it does nothing. */
    public static synchronized Runnable register(
            @Nullable HealthCheckRegistry registry,
            String name,
            boolean readiness,
            Consumer<HealthCheckResultBuilder> check) {
        if (registry == null) {
            return () -> {};
        }
        String id = name;
        for (int number = 2; registry.getCheck(id).isPresent(); number++) {
            id = name + ":" + number;
        }
        HealthCheck named = new NamedCheck(id, readiness, check);
        registry.register(named);
        return () -> registry.unregister(named);
    }

    /** Makes a result up if there are no problems, and else down with all of them as its message. */
    public static void conclude(HealthCheckResultBuilder result, List<String> problems) {
        if (problems.isEmpty()) {
            result.up();
        } else {
            result.down().message(String.join("; ", problems));
        }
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
    public boolean isReadiness() {
        return readiness;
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
    public HealthCheck.Result call(Map<String, Object> options) {
        HealthCheckResultBuilder result = HealthCheckResultBuilder.on(this);
        if (!enabled) {
            return result.unknown().detail(CHECK_ENABLED, false).build();
        }
        check.accept(result);
        return result.build();
    }
}
