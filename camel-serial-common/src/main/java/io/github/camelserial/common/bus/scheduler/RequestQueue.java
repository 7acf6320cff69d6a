package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.TrackedTask;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.port.Nanos;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The messages that wait for a bus, in order for each device, and bounded in all. */
final class RequestQueue {
    private final IntSupplier capacity;
    private final List<AttachedDevice> devices;
    private final Deque<Request> blocked = new ArrayDeque<>();
    private int size;
    private int reserved;
    private long numbered;

    RequestQueue(IntSupplier capacity, List<AttachedDevice> devices) {
        this.capacity = capacity;
        this.devices = devices;
    }

    void add(Request request) {
        List<Request> replaced = new ArrayList<>();
        boolean taken = offer(request, replaced);
        replaced.forEach(older -> older.end(Result.SUPERSEDED).run());
        if (!taken) {
            request.fail(
                    request.lease.isClosed()
                            ? new BusStoppedException(request.unsent())
                            : new QueueFullException(
                                    request.unsent(),
                                    "the queue is full with " + capacity.getAsInt() + " messages",
                                    "Send less often, raise the bus's baudRate or queueSize, or have the sender wait with blockWhenFull and a longer offerTimeout or none."));
        }
    }

    /** Waits, in the order of the senders, until there is room for the request or the time is up; zero is no limit. */
    synchronized void reserve(Request request, Duration limit) throws InterruptedException {
        long deadline = limit.isZero() ? Nanos.never() : System.nanoTime() + limit.toNanos();
        blocked.add(request);
        try {
            while (!request.lease.isClosed() && !Nanos.reached(deadline, System.nanoTime())) {
                if ((request.equals(blocked.peek()) && hasRoom())
                        || !replacedBy(request).isEmpty()) {
                    request.reserved = true;
                    reserved++;
                    return;
                }
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } finally {
            blocked.remove(request);
            wakeSenders();
        }
    }

    /** Gives back the room that is kept for the request, if any, and returns whether there was some. */
    synchronized boolean unreserve(Request request) {
        boolean held = request.reserved;
        if (held) {
            request.reserved = false;
            reserved--;
            wakeSenders();
        }
        return held;
    }

    private synchronized void wakeSenders() {
        if (!blocked.isEmpty()) {
            notifyAll();
        }
    }

    private boolean hasRoom() {
        return size + reserved < capacity.getAsInt();
    }

    /** Marks the request as taken up, and returns whether it is still there. */
    synchronized boolean begin(Request request) {
        request.begun = true;
        return request.equals(request.device.requests.peek());
    }

    /** A command may depend on what was stated before it, so the search ends at one, and at a broadcast. */
    private List<Request> replacedBy(Request request) {
        List<Request> replaced = new ArrayList<>();
        Iterator<Request> newestFirst = request.device.requests.descendingIterator();
        while (request.task.isStatement() && newestFirst.hasNext()) {
            Request older = newestFirst.next();
            if (older.begun || !older.task.isStatement()) {
                break;
            } else if (request.task.replaces(older.task) && !hasBroadcastCommandAfter(older)) {
                replaced.add(older);
            }
        }
        return replaced;
    }

    private boolean hasBroadcastCommandAfter(Request request) {
        return devices.stream()
                .filter(device -> device.id().isBroadcast() && !device.equals(request.device))
                .flatMap(device -> device.requests.stream())
                .anyMatch(other -> other.number > request.number && !other.task.isStatement());
    }

    private synchronized boolean offer(Request request, List<Request> replaced) {
        boolean admitted = unreserve(request) || hasRoom();
        if (request.lease.isClosed()) {
            return false;
        }
        for (Request older : replacedBy(request)) {
            request.priority = older.priority == Priority.HIGH ? Priority.HIGH : request.priority;
            replaced.add(older);
            remove(older);
        }
        if (replaced.isEmpty() && !admitted) {
            return false;
        }
        request.number = numbered++;
        request.device.requests.add(request);
        request.device.urgentRequests += request.priority == Priority.HIGH ? 1 : 0;
        size++;
        return true;
    }

    /**
     * Fails the request, unless it has ended already. One that the device has carried out ends well instead: an error
     * would invite the sender to repeat it.
     */
    void fail(Request request, RuntimeException cause) {
        if (!remove(request)) {
            return;
        }
        Result delivered = request.task instanceof TrackedTask tracked ? tracked.delivered() : null;
        if (delivered != null) {
            request.end(delivered).run();
            return;
        }
        if (!request.lease.isClosed()) {
            request.task.undelivered();
        }
        request.fail(cause);
    }

    /** Fails the messages that came through a lease which has closed. One may be in the middle of a step. */
    void abandon(Lease lease) {
        for (Request request : matching(waiting -> waiting.lease.equals(lease))) {
            BusStoppedException stopped = new BusStoppedException(request.unsent());
            boolean unknown = request.running && !request.task.repeatable();
            fail(request, unknown ? new OutcomeUnknownException(stopped) : stopped);
        }
        wakeSenders();
    }

    /** Takes the request out, and returns whether it was still there. */
    synchronized boolean remove(Request request) {
        boolean removed = request.device.requests.remove(request);
        if (removed) {
            request.device.urgentRequests -= request.priority == Priority.HIGH ? 1 : 0;
            size--;
            wakeSenders();
        }
        return removed;
    }

    /** The waiting requests that match, each device's in order. */
    synchronized List<Request> matching(Predicate<Request> filter) {
        return devices.stream()
                .flatMap(device -> device.requests.stream())
                .filter(filter)
                .toList();
    }

    synchronized int size() {
        return size;
    }

    synchronized int size(AttachedDevice device) {
        return device.requests.size();
    }

    synchronized @Nullable Request first(AttachedDevice device) {
        return device.requests.peek();
    }

    synchronized boolean isUrgent(AttachedDevice device) {
        return device.urgentRequests > 0;
    }

    /** Of the messages that may go now, the first by that order, under which the queue stays locked. */
    synchronized @Nullable Request next(Comparator<Request> order, long now) {
        Request best = null;
        for (AttachedDevice device : size == 0 ? List.<AttachedDevice>of() : devices) {
            Request request = device.requests.peek();
            if (request != null
                    && Nanos.reached(device.restUntil, now)
                    && (best == null || order.compare(request, best) < 0)
                    && !heldByBroadcast(request)) {
                best = request;
            }
        }
        return best;
    }

    /** A broadcast is a message to each device, so it is not overtaken, and overtakes only where that changes nothing. */
    private boolean heldByBroadcast(Request request) {
        DeviceId id = request.device.id();
        for (AttachedDevice other : devices) {
            if ((id.isBroadcast() || other.id().isBroadcast())
                    && other.id().type().equals(id.type())) {
                for (Request earlier : other.requests) {
                    if (earlier.number >= request.number) {
                        break;
                    } else if (!request.task.mayPass(earlier.task)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
