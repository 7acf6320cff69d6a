package io.github.camelserial.signs.network;
import java.util.function.Consumer;

import java.util.concurrent.Executor;
import java.util.function.Supplier;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.signs.cluster.Turn;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.history.History;
import io.github.camelserial.signs.inventory.Inventory;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.WatchedInventory;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.NoticeStore;
import io.github.camelserial.signs.notice.Notices;
import io.github.camelserial.signs.notice.Selector;
import io.github.camelserial.timetable.gtfs.StopException;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.support.LifecycleStrategySupport;
import org.apache.camel.util.IOHelper;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the signs' layers to what the notices come to. All rounds run on one thread. */
final class Rounds {
private static final Logger LOG = LoggerFactory.getLogger(Rounds.class);

private final Supplier<Map<String, Sign>> signs;
private final NoticeStore store;
private final Clocks clocks;
private final Executor thread;
private final Executor settling;
private final Consumer<NetworkEvent> events;
private final Set<Sign> changed = ConcurrentHashMap.newKeySet();
private final AtomicBoolean planned = new AtomicBoolean();
private List<Notices.Active> active = List.of();
private Moment lastRound;

/** {@code settling} writes to the store, so that one which hangs holds up no round. */
Rounds(Supplier<Map<String, Sign>> signs, NoticeStore store, Clocks clocks, Executor thread, Executor settling, Consumer<NetworkEvent> events) {
this.signs = signs; this.store = store; this.clocks = clocks; this.thread = thread; this.settling = settling; this.events = events;
lastRound = clocks.now();
}

/** Has the next round look at that sign, even if the notices are the same. */
void include(Sign sign) { changed.add(sign); }

    void runSoon() {
        if (!planned.getAndSet(true)) {
            try {
                thread.execute(this::run);
            } catch (RejectedExecutionException e) {
                LOG.debug("The network has stopped, and its next start has the change");
            }
        }
    }

    /** Brings every sign that may differ to what the notices come to now. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void run() {
        planned.set(false);
        Moment moment = clocks.now();
        Instant now = moment.wall();
        boolean clockSet = moment.isSteppedSince(lastRound);
        lastRound = moment;
        Notices notices = store.notices();
        List<Notices.Active> before = active;
        active = notices.at(now);
        Map<String, Sign> all = signs.get();
        boolean everySign = clockSet || !active.equals(before);
        List<Sign> due = new ArrayList<>(everySign ? all.values() : changed);
        due.forEach(changed::remove);
        // Each bus gets its first sign before any gets its second, so that all wires start at once.
        Map<String, Integer> turns = new HashMap<>();
        Map<Sign, Integer> order = new HashMap<>();
        due.forEach(sign -> order.put(
                sign,
                turns.merge(
                        sign.plan().wiring() == null ? "" : sign.plan().wiring().bus(), 1, Integer::sum)));
        Covers.Round round = new Covers.Round(active, now, clockSet, new HashMap<>());
        CompletableFuture<?>[] told = due.stream()
                .filter(sign -> sign.equals(all.get(sign.plan().id())))
                .sorted(Comparator.comparing(order::get))
                .map(sign -> sign.cover(round))
                .toArray(CompletableFuture<?>[]::new);
        if (everySign) {
            announce(before, active, NetworkEvent.NoticeEnded::new);
            announce(active, before, NetworkEvent.NoticeStarted::new);
            if (all.values().stream().allMatch(sign -> sign.target().complete())) {
                CompletableFuture.allOf(told).thenRunAsync(() -> settle(notices), settling);
            }
        }
    }

    private void settle(Notices told) {
        try {
            store.settled(told, clocks.now().wall());
        } catch (IOException e) {
            LOG.debug("The layers in use are stored with the next notice", e);
        }
    }

    /** Emits an event for each of those notices that is not among the others. */
    private void announce(
            List<Notices.Active> those, List<Notices.Active> others, Function<Notice, NetworkEvent> event) {
        Set<Notice> known = others.stream().map(Notices.Active::notice).collect(Collectors.toSet());
        those.stream()
                .map(Notices.Active::notice)
                .filter(notice -> !known.contains(notice))
                .map(event)
                .forEach(events);
    }

}
