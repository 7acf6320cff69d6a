package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.port.Nanos;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The consumers of one device. */
final class Subscribers {

    private static final Logger LOG = LoggerFactory.getLogger(Subscribers.class);

    // Camel starts producers before consumers, so events can come just before their consumer does. They are kept for
    // it, but briefly: a key press from an hour ago must not set anything off.
    private static final long KEPT_FOR = Nanos.millis(10_000);
    private static final int KEPT_AT_MOST = 256;

    private final String bus;
    private final DeviceId source;
    private final List<EventSink> sinks = new ArrayList<>();
    private final Deque<Happened> unheard = new ArrayDeque<>();
    private @Nullable Happened presence;
    private @Nullable Happened state;
    private volatile boolean stateWanted;

    private record Happened(Event event, Instant time, long nanos) {

        Happened(Event event) {
            this(event, Instant.now(), System.nanoTime());
        }
    }

    Subscribers(String bus, DeviceId source) {
        this.bus = bus;
        this.source = source;
    }

    synchronized void add(EventSink sink) {
        sinks.add(sink);
        stateWanted |= sink.wants(Shown.class);
        long oldest = System.nanoTime() - KEPT_FOR;
        unheard.removeIf(kept -> kept.nanos - oldest <= 0);
        Stream.concat(
                        Stream.concat(Stream.ofNullable(presence), Stream.ofNullable(state)),
                        unheard.stream().filter(kept -> isFor(sink, kept.event)))
                .forEach(kept -> sink.accept(source, kept.event, kept.time));
        unheard.removeIf(kept -> isFor(sink, kept.event));
    }

    synchronized void remove(EventSink sink) {
        sinks.remove(sink);
        stateWanted = sinks.stream().anyMatch(other -> other.wants(Shown.class));
        if (!stateWanted) {
            state = null;
        }
    }

    boolean wantState() {
        return stateWanted;
    }

    /** Sets what a consumer that starts later is told of the device, without telling the present ones. */
    synchronized void remember(@Nullable Presence known) {
        presence = known == null
                ? null
                : presence != null && known.equals(presence.event) ? presence : new Happened(known);
    }

    synchronized boolean listenToDevice() {
        return sinks.stream().anyMatch(EventSink::listensToDevice);
    }

    synchronized boolean hasRoom() {
        return sinks.stream().allMatch(EventSink::hasRoom);
    }

    /**
     * Emits the state if it has changed. Without a consumer for it, drivers do not keep it up to date, so it is not
     * remembered either.
     */
    synchronized void emitState(Event present) {
        if (stateWanted && (state == null || !present.equals(state.event))) {
            state = new Happened(present);
            emit(present);
        }
    }

    synchronized void emit(Event event) {
        Happened happened = new Happened(event);
        if (event instanceof Presence) {
            presence = happened;
        } else if (sinks.stream().noneMatch(sink -> isFor(sink, event))) {
            LOG.debug("{} on bus {} has no consumer for {}", source, bus, event);
            while (unheard.size() == KEPT_AT_MOST
                    || (!unheard.isEmpty() && happened.nanos - unheard.getFirst().nanos > KEPT_FOR)) {
                unheard.remove();
            }
            unheard.add(happened);
        }
        sinks.forEach(sink -> sink.accept(source, event, happened.time));
    }

    /**
     * Whether the sink is a consumer for this kind of event. One that takes only {@code completed} must not use up the
     * key presses that are kept for a later consumer, nor the other way round.
     */
    private static boolean isFor(EventSink sink, Event event) {
        return event instanceof Completed ? sink.wants(Completed.class) : sink.listensToDevice();
    }
}
