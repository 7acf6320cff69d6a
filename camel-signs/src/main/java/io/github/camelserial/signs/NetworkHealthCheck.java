package io.github.camelserial.signs;

import io.github.camelserial.common.ReadinessScope;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.monitoring.NamedCheck;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.network.SignStatus;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckRegistry;

/** Down while a network's files cannot be read or its history cannot be written. Each device has a check of its own. */
final class NetworkHealthCheck {
    private NetworkHealthCheck() {}

    /** Registers a check, if the context has health checks, and returns what removes it. */
    static Runnable register(CamelContext camel, String name, Network network) {
        boolean readiness = SerialBusComponent.of(camel).getReadiness() != ReadinessScope.NONE;
        return NamedCheck.register(HealthCheckRegistry.get(camel), "signs:" + name, readiness, result -> {
            List<SignStatus> signs = network.signs("all");
            result.detail("signs", signs.size())
                    .detail("online", signs.stream().filter(SignStatus::online).count())
                    .detail(
                            "withErrors",
                            signs.stream().filter(sign -> sign.error() != null).count())
                    .detail("notices", network.notices().size());
            NamedCheck.conclude(result, network.problems());
        });
    }
}
