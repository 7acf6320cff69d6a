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
        counters.keySet().forEach(id -> devices.put(id, unused(statistics(id))));
        if (worker != null) {
            worker.devices.stream()
                    .filter(AttachedDevice::isUsed)
                    .forEach(device -> devices.put(device.id(), status(worker, device)));
        }
        Statistics total = devices.values().stream().map(Status::statistics).reduce(Statistics.ZERO, Statistics::plus);
        String failure = port instanceof BusEvent.PortDown down ? down.reason() : null;
        return new BusStatus(
                worker == null ? unused(total) : status(port != null, failure, worker.queue.size(), total), devices);
    }

    /** A device that is only kept counts as unused, or one that was taken down for good would fail readiness. */
    Status status(@Nullable Worker worker, DeviceId id) {
        if (worker != null) {
            for (AttachedDevice device : worker.devices) {
                if (device.id().equals(id) && device.isUsed()) {
                    return status(worker, device);
                }
            }
        }
        return unused(statistics(id));
    }

    Status status(Worker worker, AttachedDevice device) {
        Presence presence = device.health.presence();
        return status(
                presence != null,
                presence instanceof Presence.Offline offline ? offline.reason() : null,
                worker.queue.size(device),
                statistics(device.id()));
    }

    private Statistics statistics(DeviceId id) {
        TrafficCounters counted = counters.get(id);
        return counted == null ? Statistics.ZERO : counted.read();
    }

    private static Status unused(Statistics statistics) {
        return new Status(Status.State.UNUSED, "", 0, statistics);
    }

    private static Status status(boolean known, @Nullable String failure, int depth, Statistics statistics) {
        return failure != null
                ? new Status(Status.State.DOWN, failure, depth, statistics)
                : new Status(known ? Status.State.UP : Status.State.UNKNOWN, "", depth, statistics);
    }
}
