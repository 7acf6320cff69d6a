package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Bus;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.spi.ManagementAgent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Registers buses and their devices with whatever monitoring a Camel context has. For the component's own use. */
@Internal
public final class Monitoring {
    private static final Logger LOG = LoggerFactory.getLogger(Monitoring.class);

    private final Predicate<Boolean> failsReadiness;
    private final Set<Bus> buses = new HashSet<>();
    private final Deque<Runnable> removals = new ConcurrentLinkedDeque<>();
    private @Nullable CamelContext started;
    private @Nullable HealthChecks checks;

    /** The predicate tells whether an outage fails readiness, given whether it is a device's rather than a port's. */
    public Monitoring(Predicate<Boolean> failsReadiness) {
        this.failsReadiness = failsReadiness;
    }

    public synchronized void add(Bus bus) {
        if (buses.add(bus) && started != null) {
            watch(started, bus);
        }
    }

    public synchronized void start(CamelContext context) {
        started = context;
        HealthCheckRegistry registry = HealthCheckRegistry.get(context);
        checks = registry == null ? null : new HealthChecks(registry);
        buses.forEach(bus -> watch(context, bus));
    }

    public synchronized void stop() {
        started = null;
        for (Runnable removal = removals.poll(); removal != null; removal = removals.poll()) {
            removal.run();
        }
        if (checks != null) {
            checks.removeAll();
        }
    }

    private void watch(CamelContext context, Bus bus) {
        HealthChecks health = checks;
        // Looked up here, so that the bus's thread never waits for a bean container.
        Function<Subject, Runnable> meters = hasMicrometer() ? Meters.of(context) : subject -> () -> {};
        Consumer<Subject> register = subject -> {
            if (health != null) {
                health.add(Readiness.of(subject, () -> failsReadiness.test(subject.device() != null)));
            }
            manage(context, subject);
            removals.add(meters.apply(subject));
        };
        register.accept(new Subject(bus, null));
        removals.addFirst(bus.watchDevices(id -> {
            if (!id.isBroadcast()) {
                register.accept(new Subject(bus, id));
            }
        }));
    }

    private void manage(CamelContext context, Subject subject) {
        ManagementAgent agent = context.getManagementStrategy().getManagementAgent();
        if (agent == null) {
            return;
        }
        try {
            ObjectName name = new ObjectName(agent.getMBeanObjectDomainName() + ":context="
                    + context.getManagementName() + ",type=serialbus,name=" + ObjectName.quote(subject.name()));
            agent.register(new ManagedStatus(subject), name);
            removals.add(() -> {
                try {
                    agent.unregister(name);
                } catch (JMException e) {
                    LOG.debug("Cannot unregister {}", name, e);
                }
            });
        } catch (JMException e) {
            LOG.warn("Cannot show {} in JMX", subject.name(), e);
        }
    }

    private static boolean hasMicrometer() {
        return Monitoring.class.getResource("/io/micrometer/core/instrument/MeterRegistry.class") != null;
    }
}
