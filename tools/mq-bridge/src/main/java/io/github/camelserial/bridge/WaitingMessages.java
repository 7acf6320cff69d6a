package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.endpoint.MessageKind;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.error.SerialBusException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.RuntimeCamelException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the commands for one bus's devices until they are carried out, one at a time for each device, and the texts that
 * must stay behind them. The components keep texts only. Camel's redelivery would keep neither the order nor, through
 * a crash, the message. All of this runs on the bus's thread for messages.
 */
final class WaitingMessages {

    /** Bounds the room that commands for a dead device can take. */
    private static final int MOST_WAITING = 1000;

    /** At a device that is online. Within each, the bus repeats as often as {@code retries} says. */
    private static final int MOST_TRIES = 3;

    private static final Duration RETRY = Duration.ofSeconds(1);

    private final WaitingStore store;
    private final OpenDevices devices;
    private final DeviceDirectory directory;
    private final Outbox outbox;
    private final Sender sender;
    private final Executor thread;
    private final Map<Target, Deque<Waiting>> queues = new HashMap<>();
    private final Set<Object> restored = new HashSet<>();
    private final AtomicInteger size = new AtomicInteger();
    private long lastKey;

    /** Takes a request to its device. */
    interface Sender {
        /** The future ends with the failure, or with null if the sender has its answer or will get it. */
        CompletableFuture<@Nullable Exception> send(Request request);
    }

    private static final class Waiting {
        private final long key;
        private Request request;
        private final MessageKind kind;
        private boolean underWay;
        private long dueAt = System.nanoTime();
        private int tries;

        Waiting(long key, Request request, MessageKind kind) {
            this.key = key;
            this.request = request;
            this.kind = kind;
        }

        WaitingStore.Entry entry(boolean begun) {
            return new WaitingStore.Entry(
                    request.source(), request.repeat() ? request.target().address() : null, begun);
        }
    }

    WaitingMessages(
            WaitingStore store,
            OpenDevices devices,
            DeviceDirectory directory,
            Outbox outbox,
            Sender sender,
            Executor thread) {
        this.store = store;
        this.devices = devices;
        this.directory = directory;
        this.outbox = outbox;
        this.sender = sender;
        this.thread = thread;
    }

    /** Takes up what the store holds. */
    void restore(SortedMap<Long, WaitingStore.Entry> entries) {
        entries.forEach((key, entry) -> {
            lastKey = key;
            restored.add(entry.message().identity());
            try {
                Request request = Request.of(entry.message(), 0);
                if (entry.begun()) {
                    throw new IllegalArgumentException(Outbox.UNKNOWN);
                } else if (entry.repeatTo() != null) {
                    Target all = request.target();
                    request = request.repeatTo(new Target(all.device(), all.bus(), entry.repeatTo()));
                }
                append(new Waiting(key, request, devices.check(request)));
            } catch (IllegalArgumentException | RuntimeCamelException e) {
                outbox.giveUp(entry.message(), Failure.of(e).message());
                store.remove(key);
            }
        });
    }

    /** Whether the message was stored before a crash, which came too soon for the broker to learn of that. */
    boolean wasRestored(Inbound message) {
        return !restored.isEmpty() && restored.remove(message.identity());
    }

    /** Whether a text has to wait. Commands edit layer 0, and a broadcast does not wait for single devices. */
    boolean holdsUp(Request text) {
        return text.layer() == 0
                && !queues.isEmpty()
                && (queues.containsKey(text.target())
                        || queues.containsKey(text.target().broadcast()));
    }

    /** Queues a request that has been checked, or throws an {@link IllegalArgumentException} for want of room. */
    void add(Request request, MessageKind kind) {
        Deque<Waiting> queue = queues.getOrDefault(request.target(), new ArrayDeque<>());
        Waiting last = queue.peekLast();
        if (kind == MessageKind.STATEMENT
                && last != null
                && last.kind == kind
                && !last.underWay
                && directory.samePlace(last.request, request)) {
            remove(last);
            outbox.answer(last.request, Outcome.SUPERSEDED, null);
        } else if (queue.size() >= MOST_WAITING && !request.repeat()) {
            throw new IllegalArgumentException(MOST_WAITING + " messages are waiting for the device already");
        }
        Waiting waiting = new Waiting(++lastKey, request, kind);
        store.put(waiting.key, waiting.entry(false));
        append(waiting);
        thread.execute(this::advance);
    }

    /** A text to all passes what waits for single devices, so each of those gets it once more, in its place. */
    void repeatBehindWaiting(Request broadcast) {
        List<Target> passed = queues.keySet().stream()
                .filter(device -> broadcast.layer() == 0 && directory.reaches(broadcast, device))
                .toList();
        if (!passed.isEmpty()) {
            devices.check(broadcast);
            passed.forEach(device -> add(broadcast.repeatTo(device), MessageKind.STATEMENT));
        }
    }

    /** Gives up what has expired, and sends what is due. */
    void review() {
        queues.values().stream()
                .flatMap(Deque::stream)
                .filter(waiting -> !waiting.underWay && hasExpired(waiting))
                .toList()
                .forEach(expired -> giveUp(expired, Outbox.EXPIRED));
        queues.values().forEach(queue -> queue.forEach(this::answerIfUnreachable));
        advance();
    }

    /** Any thread may ask. */
    int size() {
        return size.get();
    }

    /** As it would be if no command were ahead of it. */
    private void answerIfUnreachable(Waiting waiting) {
        ReplyAddress replyTo = waiting.request.source().replyTo();
        if (waiting.kind == MessageKind.STATEMENT
                && !waiting.underWay
                && replyTo != null
                && !replyTo.jms()
                && devices.presence(waiting.request.target()) == Status.State.DOWN) {
            outbox.answer(waiting.request, Outcome.PENDING, null);
            waiting.request = waiting.request.answered();
            store.put(waiting.key, waiting.entry(false));
        }
    }

    private void advance() {
        queues.values().stream()
                .map(Deque::getFirst)
                .filter(first -> !first.underWay && System.nanoTime() - first.dueAt >= 0)
                .filter(first -> {
                    Deque<Waiting> toAll = queues.get(first.request.target().broadcast());
                    return toAll == null || toAll.getFirst().key >= first.key;
                })
                .sorted(Comparator.comparingLong(first -> first.key))
                .toList()
                .forEach(this::begin);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void begin(Waiting waiting) {
        if (hasExpired(waiting)) {
            giveUp(waiting, Outbox.EXPIRED);
            return;
        }
        waiting.underWay = true;
        boolean online = devices.presence(waiting.request.target()) == Status.State.UP;
        CompletableFuture<?> noted = CompletableFuture.completedFuture(null);
        if (isOnce(waiting.kind)) {
            store.put(waiting.key, waiting.entry(true));
            noted = store.stored();
        }
        noted.thenComposeAsync(done -> sender.send(waiting.request), thread)
                .whenCompleteAsync(
                        (failure, unstored) -> {
                            if (failure == null && unstored == null) {
                                remove(waiting);
                            } else {
                                failed(waiting, failure, online);
                            }
                            store.stored();
                            advance();
                        },
                        thread);
    }

    /** With no failure, it was not sent at all. */
    private void failed(Waiting waiting, @Nullable Exception failure, boolean wasOnline) {
        // A list does not tell how much of it was carried out.
        if (failure != null && (!mayPass(failure) || waiting.kind == MessageKind.ONCE_IN_A_LIST)) {
            giveUp(waiting, Failure.of(failure).message());
            return;
        } else if (failure != null && counts(failure, wasOnline) && ++waiting.tries == MOST_TRIES) {
            giveUp(
                    waiting,
                    "given up after " + MOST_TRIES + " tries: "
                            + Failure.of(failure).message());
            return;
        }
        if (isOnce(waiting.kind)) {
            store.put(waiting.key, waiting.entry(false));
        }
        waiting.underWay = false;
        waiting.dueAt = System.nanoTime() + RETRY.toNanos();
    }

    private void giveUp(Waiting waiting, String reason) {
        outbox.giveUp(waiting.request, reason);
        remove(waiting);
    }

    private void append(Waiting waiting) {
        queues.computeIfAbsent(waiting.request.target(), absent -> new ArrayDeque<>())
                .add(waiting);
        size.incrementAndGet();
    }

    private void remove(Waiting waiting) {
        queues.computeIfPresent(waiting.request.target(), (target, queue) -> {
            queue.remove(waiting);
            return queue.isEmpty() ? null : queue;
        });
        size.decrementAndGet();
        store.remove(waiting.key);
    }

    /** A text is stated all the same, since it ends the one before it. */
    private static boolean hasExpired(Waiting waiting) {
        return waiting.kind != MessageKind.STATEMENT && waiting.request.source().hasExpired();
    }

    static boolean isOnce(MessageKind kind) {
        return kind == MessageKind.ONCE || kind == MessageKind.ONCE_IN_A_LIST;
    }

    /** Whether it was a try at a device that is there. Silence tells that only of one that answered before. */
    private static boolean counts(Exception failure, boolean wasOnline) {
        return failure instanceof DeviceTimeoutException
                ? wasOnline
                : !(failure instanceof DeviceOfflineException
                        || failure instanceof PortUnavailableException
                        || failure instanceof QueueFullException
                        || failure instanceof BusStoppedException);
    }

    private static boolean mayPass(Exception failure) {
        return failure instanceof SerialBusException
                && !(failure instanceof OutcomeUnknownException)
                && !(failure instanceof DeviceRefusedException refusal && !refusal.worthRepeating());
    }
}
