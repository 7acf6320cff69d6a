package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.TrackedTask;
import io.github.camelserial.common.error.Incident;
import java.util.concurrent.CompletableFuture;

/** A message in the queue. */
final class Request {
    final Lease lease;
    final AttachedDevice device;
    final Task task;
    Priority priority;
    final CompletableFuture<Result> future = new CompletableFuture<>();

    /** Its place among all messages of the bus. */
    long number;

    /** Whether the worker has taken it up, after which nothing replaces it. Guarded by the queue. */
    boolean begun;

    /** Whether the queue keeps room for it. Guarded by the queue. */
    boolean reserved;

    /** Whether the device has been probed ahead of it, to flush late answers out. */
    boolean probed;

    /** Whether a step is under way. */
    volatile boolean running;

    /** Failed attempts at the current step. */
    int failures;

    Request(Lease lease, AttachedDevice device, Task task, Priority priority) {
        this.lease = lease;
        this.device = device;
        this.task = task;
        this.priority = priority;
    }

    /** Tells the task, and returns what tells the sender. */
    Runnable end(Result result) {
        if (task instanceof TrackedTask tracked) {
            tracked.ended(result, null);
        }
        return () -> future.complete(result);
    }

    void fail(RuntimeException failure) {
        device.health.failed(failure);
        if (task instanceof TrackedTask tracked) {
            tracked.ended(null, failure);
        }
        future.completeExceptionally(failure);
    }

    Incident unsent() {
        return Incident.unsent(device.bus(), device.id().toString(), task.name());
    }
}
