package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.Incident;
import java.util.concurrent.CompletableFuture;

/** A message in the queue. */
final class Job {
    final Lease lease;
    final Station station;
    final Task task;
    Priority priority;
    final CompletableFuture<Result> future = new CompletableFuture<>();

    /** Its place among all messages of the bus. */
    long number;

    /** Whether the worker has taken it up, after which nothing replaces it. Guarded by the queue. */
    boolean begun;

    /** Failed attempts at the current step. */
    int failures;

    Job(Lease lease, Station station, Task task, Priority priority) {
        this.lease = lease;
        this.station = station;
        this.task = task;
        this.priority = priority;
    }

    void complete(Result result) {
        if (task instanceof TrackedTask tracked) {
            tracked.ended(result, null);
        }
        future.complete(result);
    }

    void fail(RuntimeException failure) {
        if (task instanceof TrackedTask tracked) {
            tracked.ended(null, failure);
        }
        future.completeExceptionally(failure);
    }

    Incident unsent() {
        return Incident.unsent(station.bus(), station.id().toString(), task.name());
    }
}
