package io.github.camelserial.common.bus;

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
final class Ledger {
    private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

    private final Map<DeviceId, Counters> counters = new ConcurrentHashMap<>();
    private final List<Consumer<DeviceId>> watchers = new CopyOnWriteArrayList<>();

    Counters counters(DeviceId id) {
        Counters known = counters.get(id);
        return known == null ? open(id) : known;
    }

    private synchronized Counters open(DeviceId id) {
        Counters fresh = new Counters();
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
        Statistics total =
                devices.values().stream().map(Status::statistics).reduce(Statistics.ZERO, (a, b) -> a.plus(b, 1));
        if (worker == null) {
            return new BusStatus(new Status(Status.State.UNUSED, "", 0, total), devices);
        }
        Map<DeviceId, Integer> depths = new HashMap<>();
        List<Job> jobs = worker.queue.matching(job -> true);
        jobs.forEach(job -> depths.merge(job.station.id(), 1, Integer::sum));
        for (Station station : worker.stations) {
            if (!station.isUsed()) {
                // A sign that was taken down for good must not keep the application unready.
                continue;
            }
            Presence presence = station.attendance.presence();
            devices.put(
                    station.id(),
                    status(
                            presence != null,
                            presence instanceof Presence.Offline offline ? offline.reason() : null,
                            depths.getOrDefault(station.id(), 0),
                            devices.getOrDefault(station.id(), Status.NEVER_USED)
                                    .statistics()));
        }
        return new BusStatus(
                status(port != null, port instanceof BusEvent.PortDown down ? down.reason() : null, jobs.size(), total),
                devices);
    }

    private static Status status(boolean known, @Nullable String failure, int depth, Statistics statistics) {
        return failure != null
                ? new Status(Status.State.DOWN, failure, depth, statistics)
                : new Status(known ? Status.State.UP : Status.State.UNKNOWN, "", depth, statistics);
    }
}
