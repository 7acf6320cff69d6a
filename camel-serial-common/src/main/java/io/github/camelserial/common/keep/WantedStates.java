package io.github.camelserial.common.keep;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.store.StateCodec;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.common.store.StateWriter;
import io.github.camelserial.common.store.StoredDevice;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of all devices of one type on one bus. It belongs to the Camel context, so it outlives producers,
 * routes and the open port.
 *
 * @param <C> the device's commands
 */
@Internal
public final class WantedStates<C extends Command> {
    private static final CompletableFuture<@Nullable Void> DONE = CompletableFuture.completedFuture(null);

    private final StateCodec<C> codec;
    private final InstantSource clock;
    private final Map<Recipient, WantedLog<C>> logs = new LinkedHashMap<>();

    /** Those of which the store has a record, which must not be left behind when nothing is wanted any more. */
    private final Set<Recipient> recorded = new HashSet<>();

    private volatile List<WantedLog<C>> broadcasts = List.of();
    private volatile @Nullable StateWriter<C> writer;

    /** Whether the broadcast has telegrams to send, which devices wait for. Used on the bus's thread. */
    boolean airing;

    public WantedStates(StateCodec<C> codec, InstantSource clock) {
        this.codec = codec;
        this.clock = clock;
    }

    public boolean hasStore() {
        return writer != null;
    }

    /** Takes what the store holds in place of what is in memory, since another host may have had the bus meanwhile. */
    public void open(StateStore store, Executor executor) throws IOException {
        StateWriter<C> opened = new StateWriter<>(store, codec, executor);
        Map<Recipient, StoredDevice<C>> stored = new LinkedHashMap<>();
        opened.open((key, device) -> stored.put(Recipient.of(key), device));
        synchronized (this) {
            forget();
            stored.forEach((recipient, device) -> {
                if (!device.wanted().isEmpty()) {
                    add(new WantedLog<>(this, recipient, device));
                    recorded.add(recipient);
                }
            });
            writer = opened;
        }
    }

    /** Writes what is left, and lets go of the store, if there is one. */
    public void close() {
        StateWriter<C> open = writer;
        if (open != null) {
            open.close();
            writer = null;
        }
    }

    /** Drops what is in memory. No endpoint of the type may be using the bus. */
    public synchronized void forget() {
        logs.clear();
        recorded.clear();
        broadcasts = List.of();
    }

    /** The addresses of which something is wanted, each with the settings with which it was last sent something. */
    public synchronized Map<Integer, Settings> devices() {
        Map<Integer, Settings> devices = new LinkedHashMap<>();
        logs.forEach((recipient, log) -> {
            if (!log.isEmpty()) {
                devices.putIfAbsent(recipient.address(), log.settings());
            }
        });
        return devices;
    }

    Instant now() {
        return clock.instant();
    }

    /** A new log starts with the covers that were stated to all, or to all of that group. */
    synchronized WantedLog<C> log(Recipient recipient, @Nullable Integer group) {
        WantedLog<C> log = logs.get(recipient);
        if (log == null) {
            WantedLog<C> all = logs.getOrDefault(new Recipient(DeviceId.BROADCAST, group), logs.get(Recipient.ALL));
            log = all == null
                    ? new WantedLog<>(
                            this,
                            recipient,
                            new StoredDevice<>(Wanted.<C>nothing().withGroup(group), Settings.NONE, 0))
                    : all.heir(recipient, group);
            add(log);
        }
        return log;
    }

    List<WantedLog<C>> broadcasts() {
        return broadcasts;
    }

    /** The log's device has no endpoint any more. Returns whether it must be looked after all the same. */
    synchronized boolean release(WantedLog<C> log) {
        if (log.recipient.isBroadcast()) {
            return !broadcasts.stream().allMatch(WantedLog::isEmpty);
        } else if (log.isEmpty()) {
            logs.remove(log.recipient, log);
        }
        return !log.isEmpty();
    }

    /** Puts a message into the log and into the bus's queue in one step, so that both have the same order. */
    synchronized <T> T submit(WantedLog<C> log, LogEntry<C> entry, Supplier<T> enqueue) {
        for (WantedLog<C> each : reachedBy(log)) {
            each.append(entry);
            if (entry.update != null) {
                changed(each);
            }
        }
        return enqueue.get();
    }

    synchronized void begin(WantedLog<C> log, LogEntry<C> entry) {
        reachedBy(log).forEach(each -> each.begin(entry));
    }

    /** See {@link WantedLog#end}. */
    synchronized void end(WantedLog<C> log, LogEntry<C> entry, @Nullable UnaryOperator<Wanted<C>> undo) {
        entry.ended = true;
        for (WantedLog<C> each : reachedBy(log)) {
            each.end(entry, undo);
            if (undo != null) {
                changed(each);
            }
        }
    }

    /** Ends once all changes so far are stored. */
    public CompletableFuture<@Nullable Void> stored() {
        StateWriter<C> open = writer;
        return open == null ? DONE : open.stored();
    }

    /** Called with this object's lock. */
    void changed(WantedLog<C> log) {
        StateWriter<C> open = writer;
        if (open != null
                && log.equals(logs.get(log.recipient))
                && (recorded.contains(log.recipient) || !log.isEmpty())) {
            recorded.add(log.recipient);
            open.changed(
                    log.recipient.key(),
                    () -> new StoredDevice<>(log.latest(), codec.stored(log.settings()), log.size()));
        }
    }

    private Collection<WantedLog<C>> reachedBy(WantedLog<C> log) {
        return log.recipient.isBroadcast() ? logs.values() : List.of(log);
    }

    private void add(WantedLog<C> log) {
        logs.put(log.recipient, log);
        broadcasts = logs.values().stream()
                .filter(each -> each.recipient.isBroadcast())
                .toList();
    }
}
