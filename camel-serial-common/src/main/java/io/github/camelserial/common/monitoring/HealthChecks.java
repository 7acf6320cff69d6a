package io.github.camelserial.common.monitoring;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckRepository;

/**
 * Makes checks known to Camel. Its registry compares each new check with all others, which for the signs of a city would
 * take minutes, so those beyond a number go into this repository. Quarkus reports a repository as one check.
 */
final class HealthChecks implements HealthCheckRepository {
    /** Registering these takes about a tenth of a second. */
    static final int MOST_REGISTERED = 1000;

    private final HealthCheckRegistry registry;
    private final List<HealthCheck> registered = new ArrayList<>();
    private final Queue<HealthCheck> further = new ConcurrentLinkedQueue<>();
    private volatile boolean enabled = true;

    HealthChecks(HealthCheckRegistry registry) {
        this.registry = registry;
    }

    synchronized void add(HealthCheck check) {
        if (registered.size() < MOST_REGISTERED) {
            registered.add(check);
            registry.register(check);
            return;
        }
        boolean first = further.isEmpty();
        further.add(check);
        if (first) {
            // Not before, since Quarkus passes over a repository that is empty.
            registry.register(this);
        }
    }

    synchronized void removeAll() {
        registered.forEach(registry::unregister);
        registered.clear();
        if (!further.isEmpty()) {
            registry.unregister(this);
            further.clear();
        }
    }

    @Override
    public String getId() {
        return "serialbus";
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
    public Stream<HealthCheck> stream() {
        return enabled ? further.stream() : Stream.empty();
    }
}
