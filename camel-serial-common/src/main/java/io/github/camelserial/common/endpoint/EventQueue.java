package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.scheduler.EventSink;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The bounded queue between a bus's thread and a consumer's. It counts what it has no room for. */
final class EventQueue implements EventSink {
    private final Set<String> wanted;
    private final int capacity;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private long lost;
    private boolean closed;

    /** An event and where it came from. */
    record Entry(DeviceId source, Event event) {}

    EventQueue(Set<String> wanted, int capacity) {
        this.wanted = wanted;
        this.capacity = capacity;
    }

    @Override
    public synchronized void accept(DeviceId source, Event event) {
        if (!wanted.contains(Names.of(event.getClass()))) {
            return;
        }
        if (entries.size() < capacity) {
            entries.add(new Entry(source, event));
            notifyAll();
        } else {
            lost++;
        }
    }

    @Override
    public synchronized boolean hasRoom() {
        return entries.size() < capacity / 2;
    }

    /** Waits for the next event; null once the queue is closed and empty. */
    synchronized @Nullable Entry take() throws InterruptedException {
        while (entries.isEmpty() && !closed) {
            wait();
        }
        return entries.poll();
    }

    /** The number of events lost since the last call. */
    synchronized long takeLost() {
        long count = lost;
        lost = 0;
        return count;
    }

    /** Lets {@link #take} run out. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Empties the queue, and returns how many events that cost. */
    synchronized int discard() {
        int count = entries.size();
        entries.clear();
        return count;
    }
}
