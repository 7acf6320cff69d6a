package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.scheduler.EventSink;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The bounded queue between a bus's thread and a consumer's route. It hands on one event at a time, holds no thread while
 * it is empty or the route has gone asynchronous, and counts what it has no room for.
 */
final class EventQueue implements EventSink {

    private final Set<String> wanted;
    private final int capacity;
    private final Executor executor;
    private final Receiver receiver;
    private final Deque<Entry> entries = new ArrayDeque<>(1);
    private long lost;
    private boolean delivering;
    private volatile @Nullable Thread inRoute;

    /** Where the events go. */
    interface Receiver {
        /** Runs {@code done}, on any thread, once it is ready for the next event. */
        void receive(DeviceId source, Event event, Instant time, Runnable done);

        void failed(RuntimeException failure);

        void overflowed(long count);
    }

    /** An event or a failure. It runs {@code done} once the route is ready for the next. */
    private interface Entry {
        void deliver(Runnable done);
    }

    EventQueue(Set<String> wanted, int capacity, Executor executor, Receiver receiver) {
        this.wanted = wanted;
        this.capacity = capacity;
        this.executor = executor;
        this.receiver = receiver;
    }

    @Override
    public void accept(DeviceId source, Event event, Instant time) {
        if (wants(event.getClass())) {
            offer(done -> receiver.receive(source, event, time, done));
        }
    }

    /** Queues a failure behind the events that came before it. */
    void fail(RuntimeException failure) {
        offer(done -> {
            try {
                receiver.failed(failure);
            } finally {
                done.run();
            }
        });
    }

    private void offer(Entry entry) {
        if (add(entry)) {
            executor.execute(this::deliverNext);
        }
    }

    @Override
    public boolean wants(Class<? extends Event> type) {
        return wanted.contains(Names.of(type));
    }

    @Override
    public boolean listensToDevice() {
        return wanted.size() > 1 || !wants(Completed.class);
    }

    @Override
    public synchronized boolean hasRoom() {
        return entries.size() < capacity / 2;
    }

    /** Waits that long at most for the route to take what is left, drops the rest, and returns how much that was. */
    synchronized int drain(Duration limit) {
        long end = System.nanoTime() + limit.toNanos();
        try {
            // A route that stops itself cannot wait for its own end.
            while (delivering && !Thread.currentThread().equals(inRoute) && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        int count = entries.size();
        entries.clear();
        return count;
    }

    /** Returns whether the delivery has to be started. */
    private synchronized boolean add(Entry entry) {
        if (entries.size() >= capacity) {
            lost++;
            return false;
        }
        entries.add(entry);
        boolean idle = !delivering;
        delivering = true;
        return idle;
    }

    private void deliverNext() {
        Entry next;
        synchronized (this) {
            next = entries.poll();
        }
        if (next == null) {
            goOn();
            return;
        }
        inRoute = Thread.currentThread();
        next.deliver(this::goOn);
        if (Thread.currentThread().equals(inRoute)) {
            inRoute = null;
        }
        // A route's interrupt must not reach the next consumer's.
        Thread.interrupted();
    }

    /** Each event is a task of its own, so that a busy consumer takes turns with the others. */
    private void goOn() {
        long count;
        synchronized (this) {
            count = lost;
            lost = 0;
        }
        try {
            if (count > 0) {
                receiver.overflowed(count);
            }
        } finally {
            if (hasMore()) {
                executor.execute(this::deliverNext);
            }
        }
    }

    private synchronized boolean hasMore() {
        delivering = !entries.isEmpty();
        notifyAll();
        return delivering;
    }
}
