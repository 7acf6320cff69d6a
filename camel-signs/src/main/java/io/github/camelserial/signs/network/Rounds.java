package io.github.camelserial.signs.network;

import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.NoticeStore;
import io.github.camelserial.signs.notice.Notices;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    Rounds(
            Supplier<Map<String, Sign>> signs,
            NoticeStore store,
            Clocks clocks,
            Executor thread,
            Executor settling,
            Consumer<NetworkEvent> events) {
        this.signs = signs;
        this.store = store;
        this.clocks = clocks;
        this.thread = thread;
        this.settling = settling;
        this.events = events;
        lastRound = clocks.now();
    }

    /** Has the next round look at that sign, even if the notices are the same. */
    void include(Sign sign) {
        changed.add(sign);
    }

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
        Covers.Round round = new Covers.Round(active, now, clockSet, new HashMap<>());
        CompletableFuture<?>[] told = inBatches(due)
                .filter(sign -> sign.equals(all.get(sign.plan().id())))
                .map(sign -> sign.cover(round))
                .toArray(CompletableFuture<?>[]::new);
        if (everySign) {
            announce(before, active, NetworkEvent.NoticeEnded::new);
            announce(active, before, NetworkEvent.NoticeStarted::new);
            if (all.values().stream().allMatch(Sign::takesCovers)) {
                CompletableFuture.allOf(told).thenRunAsync(() -> settle(notices), settling);
            }
        }
    }

    /**
     * Each bus gets its first sign before any gets more, so that all wires start at once. The others follow in batches
     * that grow fivefold, each of which a bus stores in one go while it works on the one before.
     */
    private static Stream<Sign> inBatches(List<Sign> due) {
        Map<String, Integer> counts = new HashMap<>();
        SortedMap<Integer, List<Sign>> batches = new TreeMap<>();
        for (Sign sign : due) {
            Wiring wiring = sign.plan().wiring();
            int place = counts.merge(wiring == null ? "" : wiring.bus(), 1, Integer::sum);
            int batchEnd = 1;
            while (batchEnd < place) {
                batchEnd = 5 * batchEnd + 1;
            }
            batches.computeIfAbsent(batchEnd, batch -> new ArrayList<>()).add(sign);
        }
        return batches.values().stream().flatMap(List::stream);
    }

    /** Call it now and then, on the thread that writes to the store. */
    void mendStore() {
        try {
            store.undoFailedWrite(clocks.now().wall());
        } catch (IOException e) {
            LOG.debug("The notices are stored again", e);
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
