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
            worker.devices.known().stream()
                    .filter(AttachedDevice::isMonitored)
                    .forEach(device -> devices.put(device.id(), status(device)));
        }
        Statistics total = devices.values().stream().map(Status::statistics).reduce(Statistics.ZERO, Statistics::plus);
        String failure = port instanceof BusEvent.PortDown down ? down.reason() : null;
        return new BusStatus(
                worker == null ? unused(total) : status(port != null, failure, worker.devices.depth(), total), devices);
    }

    Status status(@Nullable Worker worker, DeviceId id) {
        AttachedDevice device = worker == null ? null : worker.devices.find(id);
        return device != null && device.isMonitored() ? status(device) : unused(statistics(id));
    }

    private Status status(AttachedDevice device) {
        Presence presence = device.health.presence();
        return status(
                presence != null,
                presence instanceof Presence.Offline offline ? offline.reason() : null,
                device.depth(),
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
