package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.QueueFullException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The messages that wait for a bus, in order for each device, and bounded in all. */
final class JobQueue {
    private final int capacity;
    private final List<Station> stations;
    private int size;
    private long numbered;
    private long turns;

    JobQueue(int capacity, List<Station> stations) {
        this.capacity = capacity;
        this.stations = stations;
    }

    void add(Job job) {
        List<Job> replaced = new ArrayList<>();
        boolean taken = offer(job, replaced);
        replaced.forEach(older -> older.complete(Result.SUPERSEDED));
        if (!taken) {
            job.fail(
                    job.lease.isClosed()
                            ? new BusStoppedException(job.unsent())
                            : new QueueFullException(
                                    job.unsent(),
                                    "the queue is full with " + capacity + " messages",
                                    "Send less often, or raise the bus's baudRate or queueSize."));
        }
    }

    /** Marks the job as taken up, and returns whether it is still there. */
    synchronized boolean begin(Job job) {
        job.begun = true;
        return job.equals(job.station.jobs.peek());
    }

    /** A command may depend on what was stated before it, so the search ends at one, and at a broadcast. */
    private void takeReplaced(Job job, List<Job> replaced) {
        for (Iterator<Job> newestFirst = job.station.jobs.descendingIterator(); newestFirst.hasNext(); ) {
            Job older = newestFirst.next();
            if (older.begun || !older.task.isStatement()) {
                break;
            } else if (job.task.replaces(older.task) && !hasBroadcastCommandAfter(older)) {
                replaced.add(older);
                job.priority = older.priority == Priority.HIGH ? Priority.HIGH : job.priority;
            }
        }
        replaced.forEach(this::remove);
    }

    private boolean hasBroadcastCommandAfter(Job job) {
        return stations.stream()
                .filter(station -> station.id().isBroadcast() && !station.equals(job.station))
                .flatMap(station -> station.jobs.stream())
                .anyMatch(other -> other.number > job.number && !other.task.isStatement());
    }

    private synchronized boolean offer(Job job, List<Job> replaced) {
        if (job.task.isStatement() && !job.lease.isClosed()) {
            takeReplaced(job, replaced);
        }
        if (replaced.isEmpty() && (size >= capacity || job.lease.isClosed())) {
            return false;
        }
        job.number = numbered++;
        job.station.jobs.add(job);
        job.station.urgentJobs += job.priority == Priority.HIGH ? 1 : 0;
        size++;
        return true;
    }

    /** Takes the job out, and returns whether it was still there. */
    synchronized boolean remove(Job job) {
        boolean removed = job.station.jobs.remove(job);
        if (removed) {
            job.station.urgentJobs -= job.priority == Priority.HIGH ? 1 : 0;
            size--;
        }
        return removed;
    }

    /** The waiting jobs that match, each device's in order. */
    synchronized List<Job> matching(Predicate<Job> filter) {
        return stations.stream()
                .flatMap(station -> station.jobs.stream())
                .filter(filter)
                .toList();
    }

    synchronized int size() {
        return size;
    }

    synchronized @Nullable Job first(Station station) {
        return station.jobs.peek();
    }

    /** Sends the device to the back of the round. */
    synchronized void endTurn(Station station) {
        station.lastTurn = ++turns;
    }

    synchronized boolean isUrgent(Station station) {
        return station.urgentJobs > 0;
    }

    /** The job to go next: an urgent device's, else that of the device whose turn it is or has been longest due. */
    synchronized @Nullable Job next(@Nullable Station current, long now) {
        Station best = null;
        for (Station station : size == 0 ? List.<Station>of() : stations) {
            Job job = station.jobs.peek();
            if (job != null
                    && Nanos.reached(station.restUntil, now)
                    && (best == null || precedes(station, best, current))
                    && !heldByBroadcast(job)) {
                best = station;
            }
        }
        return best == null ? null : best.jobs.peek();
    }

    private static boolean precedes(Station a, Station b, @Nullable Station current) {
        if ((a.urgentJobs > 0) != (b.urgentJobs > 0)) {
            return a.urgentJobs > 0;
        }
        return a.equals(current) || (!b.equals(current) && a.lastTurn < b.lastTurn);
    }

    /** A broadcast is a message to each device, so it is not overtaken, and overtakes only where that changes nothing. */
    private boolean heldByBroadcast(Job job) {
        DeviceId id = job.station.id();
        for (Station other : stations) {
            if ((id.isBroadcast() || other.id().isBroadcast())
                    && other.id().type().equals(id.type())) {
                for (Job earlier : other.jobs) {
                    if (earlier.number >= job.number) {
                        break;
                    } else if (!job.task.mayPass(earlier.task)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
