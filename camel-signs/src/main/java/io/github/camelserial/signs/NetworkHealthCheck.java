package io.github.camelserial.signs;

import io.github.camelserial.common.ReadinessScope;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.network.SignStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;

/** Down while a network's files cannot be read or its history cannot be written. Each device has a check of its own. */
final class NetworkHealthCheck implements HealthCheck {

    private final String id;
    private final Network network;
    private final boolean readiness;
    private volatile boolean enabled = true;

    private NetworkHealthCheck(String id, Network network, boolean readiness) {
        this.readiness = readiness;
        this.id = id;
        this.network = network;
    }

    /** Registers a check, if the context has health checks, and returns what removes it. */
    static Runnable register(CamelContext camel, String name, Network network) {
        HealthCheckRegistry registry = HealthCheckRegistry.get(camel);
        if (registry == null) {
            return () -> {};
        }
        HealthCheck check = new NetworkHealthCheck(
                IntStream.iterate(1, number -> number + 1)
                        .mapToObj(number -> "signs:" + name + (number == 1 ? "" : ":" + number))
                        .filter(id -> registry.getCheck(id).isEmpty())
                        .findFirst()
                        .orElseThrow(),
                network,
                SerialBusComponent.of(camel).getReadiness() != ReadinessScope.NONE);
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
        List<SignStatus> signs = network.signs("all");
        List<String> problems = network.problems();
        result.detail("signs", signs.size())
                .detail("online", signs.stream().filter(SignStatus::online).count())
                .detail(
                        "withErrors",
                        signs.stream().filter(sign -> sign.error() != null).count())
                .detail("notices", network.notices().size());
        return (problems.isEmpty() ? result.up() : result.down().message(String.join("; ", problems))).build();
    }
}
