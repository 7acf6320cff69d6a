package io.github.camelserial.timetable;

import io.github.camelserial.common.monitoring.NamedCheck;
import io.github.camelserial.timetable.source.Condition;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.health.HealthCheckRegistry;
import org.jspecify.annotations.Nullable;

/** Down while a timetable is out of date or a live feed is stale. */
final class SourceHealthCheck {
    private SourceHealthCheck() {}

    /** Registers a check, if the context has health checks, and returns what removes it. */
    static Runnable register(@Nullable HealthCheckRegistry registry, String name, Supplier<Condition> condition) {
        return NamedCheck.register(registry, "timetable:" + name, true, result -> {
            Condition now = condition.get();
            NamedCheck.conclude(
                    result.details(now.details()),
                    Stream.ofNullable(now.problem()).toList());
        });
    }
}
