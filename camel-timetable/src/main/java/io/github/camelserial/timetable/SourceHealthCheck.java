package io.github.camelserial.timetable;

import io.github.camelserial.timetable.source.Condition;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.jspecify.annotations.Nullable;

/** Down while a timetable is out of date or a live feed is stale. Never a liveness check: a restart mends neither. */
final class SourceHealthCheck implements HealthCheck {

    private final String id;
    private final Supplier<Condition> condition;
    private volatile boolean enabled = true;

    private SourceHealthCheck(String id, Supplier<Condition> condition) {
        this.id = id;
        this.condition = condition;
    }

    /** Registers a check, if the context has health checks, and returns what removes it. */
    static synchronized Runnable register(
            @Nullable HealthCheckRegistry registry, String name, Supplier<Condition> condition) {
        if (registry == null) {
            return () -> {};
        }
        String id = "timetable:" + name;
        for (int number = 2; registry.getCheck(id).isPresent(); number++) {
            id = "timetable:" + name + ":" + number;
        }
        HealthCheck check = new SourceHealthCheck(id, condition);
        registry.register(check);
        return () -> registry.unregister(check);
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
    public HealthCheck.Result call(Map<String, Object> options) {
        HealthCheckResultBuilder result = HealthCheckResultBuilder.on(this);
        if (!enabled) {
            return result.unknown().detail(CHECK_ENABLED, false).build();
        }
        Condition now = condition.get();
        result.details(now.details());
        return (now.problem() == null ? result.up() : result.down().message(now.problem())).build();
    }
}
