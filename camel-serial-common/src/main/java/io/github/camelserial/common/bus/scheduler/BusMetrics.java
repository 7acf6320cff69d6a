package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.BusStatus;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Statistics;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.bus.wire.TrafficCounters;
import io.github.camelserial.common.message.Presence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the counters of a bus's devices, so that they outlast a restart of the routes. */
final class BusMetrics {
    private static final Logger LOG = LoggerFactory.getLogger(BusMetrics.class);

    private final Map<DeviceId, TrafficCounters> counters = new ConcurrentHashMap<>();
    private final List<Consumer<DeviceId>> watchers = new CopyOnWriteArrayList<>();

    TrafficCounters counters(DeviceId id) {
        TrafficCounters known = counters.get(id);
        return known == null ? open(id) : known;
    }

    private synchronized TrafficCounters open(DeviceId id) {
        TrafficCounters fresh = new TrafficCounters();
        counters.put(id, fresh);
        for (Consumer<DeviceId> watcher : watchers) {
            try {
                watcher.accept(id);
            } catch (RuntimeException e) {
                LOG.warn("Cannot monitor {}", id, e);
            }
        }
        return fresh;
    }

    synchronized Runnable watch(Consumer<DeviceId> watcher) {
        watchers.add(watcher);
        counters.keySet().forEach(watcher);
        return () -> watchers.remove(watcher);
    }

    BusStatus status(@Nullable Worker worker, @Nullable BusEvent port) {
        Map<DeviceId, Status> devices = new HashMap<>();
        counters.forEach((id, counted) -> devices.put(id, new Status(Status.State.UNUSED, "", 0, counted.read())));
        Statistics total = devices.values().stream().map(Status::statistics).reduce(Statistics.ZERO, Statistics::plus);
        if (worker == null) {
            return new BusStatus(new Status(Status.State.UNUSED, "", 0, total), devices);
        }
        Map<DeviceId, Integer> depths = new HashMap<>();
        List<Request> requests = worker.queue.matching(request -> true);
        requests.forEach(request -> depths.merge(request.device.id(), 1, Integer::sum));
        for (AttachedDevice device : worker.devices) {
            if (!device.isUsed()) {
                // A sign that was taken down for good must not keep the application unready.
                continue;
            }
            Presence presence = device.health.presence();
            devices.put(
                    device.id(),
                    status(
                            presence != null,
                            presence instanceof Presence.Offline offline ? offline.reason() : null,
                            depths.getOrDefault(device.id(), 0),
                            devices.containsKey(device.id())
                                    ? devices.get(device.id()).statistics()
                                    : Statistics.ZERO));
        }
        return new BusStatus(
                status(
                        port != null,
                        port instanceof BusEvent.PortDown down ? down.reason() : null,
                        requests.size(),
                        total),
                devices);
    }

    private static Status status(boolean known, @Nullable String failure, int depth, Statistics statistics) {
        return failure != null
                ? new Status(Status.State.DOWN, failure, depth, statistics)
                : new Status(known ? Status.State.UP : Status.State.UNKNOWN, "", depth, statistics);
    }
}
