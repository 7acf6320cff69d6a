package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.scheduler.Lease;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.camel.CamelContext;
import org.apache.camel.ServiceStatus;
import org.apache.camel.spi.CamelEvent;
import org.apache.camel.support.EventNotifierSupport;
import org.apache.camel.support.service.ServiceHelper;

/**
 * Keeps a bus open for a route whose producer Camel has dropped from a cache, as {@code toD} does. Such a route still
 * uses the bus: its texts have to be restored and to run out, and its queued messages to be delivered.
 */
final class ParkedLeases extends EventNotifierSupport {
    /** One for all leases that are alike, so that their number does not grow with that of the messages. */
    private final Map<Object, Parked> parked = new HashMap<>();

    private boolean listening;

    private record Parked(Lease lease, Set<String> routes) {}

    ParkedLeases() {
        setIgnoreExchangeEvents(true);
        setIgnoreStepEvents(true);
        setIgnoreServiceEvents(true);
    }

    /** Closes the lease once none of the routes that have sent through it is started. */
    synchronized void release(CamelContext context, Lease lease, Set<String> routes) {
        Set<String> users = context.isStopping() ? Set.of() : started(context, routes);
        if (users.isEmpty()) {
            lease.close();
            return;
        } else if (!listening) {
            listening = true;
            ServiceHelper.startService(this);
            context.getManagementStrategy().addEventNotifier(this);
        }
        Parked alike = parked.computeIfAbsent(lease.likeness(), absent -> new Parked(lease, new HashSet<>()));
        alike.routes.addAll(users);
        if (!alike.lease.equals(lease)) {
            alike.lease.absorb(lease);
        }
    }

    @Override
    public void notify(CamelEvent event) {
        if (event instanceof CamelEvent.RouteStoppedEvent stopped) {
            String id = stopped.getRoute().getRouteId();
            closeIf(each -> each.routes.remove(id) && each.routes.isEmpty());
        }
    }

    void closeAll() {
        closeIf(each -> true);
    }

    private synchronized void closeIf(Predicate<Parked> unused) {
        for (Iterator<Parked> all = parked.values().iterator(); all.hasNext(); ) {
            Parked each = all.next();
            if (unused.test(each)) {
                all.remove();
                each.lease.close();
            }
        }
    }

    private static Set<String> started(CamelContext context, Set<String> routes) {
        return routes.stream()
                .filter(id -> {
                    ServiceStatus status = context.getRouteController().getRouteStatus(id);
                    return status != null && !status.isStopped() && !status.isStopping();
                })
                .collect(Collectors.toSet());
    }
}
