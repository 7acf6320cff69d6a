package io.github.camelserial.common.store;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.log.Archive;
import io.github.camelserial.common.log.LogSnapshot;
import io.github.camelserial.common.log.Recipient;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of all devices of one type on one bus. It belongs to the Camel context, so it outlives producers, routes
 * and the open port, and with a store the process.
 *
 * @param <C> the device's commands
 */
@Internal
public final class DeviceStates<C extends Command> implements Archive<C> {

    private final Clocks machine;
    private final Map<Recipient, LogSnapshot<C>> snapshots = new ConcurrentHashMap<>();
    private volatile @Nullable Open<C> open;

    /** A store with the clocks that it has been read by, and when the wall clock was last found to agree with it. */
    private record Open<C extends Command>(StateWriter<C> writer, Clocks clocks, AtomicReference<Moment> agreed) {}

    public DeviceStates(Clocks machine) {
        this.machine = machine;
    }

    /** Takes what the store holds in place of what is in memory, since another host may have had the bus meanwhile. */
    public void openStore(StateStore store, StateCodec<C> codec, Executor executor) throws IOException {
        StoredLogs<C> stored = new StoredLogs<>(store, codec, machine);
        Map<Recipient, LogSnapshot<C>> read = stored.open();
        snapshots.clear();
        snapshots.putAll(read);
        open = new Open<>(
                new StateWriter<>(stored, executor),
                stored.clocks(),
                new AtomicReference<>(stored.clocks().now()));
    }

    /** Writes what is left, and lets go of the store, if there is one. */
    public void closeStore() {
        Open<C> closing = open;
        if (closing != null) {
            now();
            closing.writer.close();
            open = null;
        }
    }

    /** Drops what is in memory. No endpoint of the type may be using the bus. */
    public void clear() {
        snapshots.clear();
    }

    /** The addresses that have to be looked after although no endpoint names them. */
    public Set<Integer> keptAddresses() {
        return snapshots.entrySet().stream()
                .filter(entry -> entry.getValue().needsKeeping())
                .map(entry -> entry.getKey().address())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** How many queued messages wait. */
    public long queued() {
        return snapshots.values().stream()
                .flatMap(snapshot -> snapshot.lines().stream())
                .filter(LogSnapshot.Waiting.class::isInstance)
                .count();
    }

    /** The settings with which a kept device was last sent something. */
    public Settings settings(int address) {
        Stream<Recipient> logs = address == DeviceId.BROADCAST
                ? snapshots.keySet().stream().filter(Recipient::isBroadcast).sorted(Comparator.reverseOrder())
                : Stream.of(new Recipient(address, null));
        return logs.map(snapshots::get)
                .filter(snapshot -> snapshot != null && snapshot.needsKeeping())
                .map(LogSnapshot::settings)
                .findFirst()
                .orElse(Settings.NONE);
    }

    @Override
    public Map<Recipient, LogSnapshot<C>> snapshots() {
        return Collections.unmodifiableMap(snapshots);
    }

    @Override
    public void put(Recipient recipient, LogSnapshot<C> snapshot, @Nullable DeviceModel<C, ?> model) {
        boolean changed = !snapshot.isBlank() || snapshots.containsKey(recipient);
        snapshots.compute(recipient, (same, before) -> snapshot.isBlank() ? null : snapshot);
        Open<C> present = open;
        if (changed && present != null) {
            present.writer.changed(recipient, () -> model == null ? snapshot : snapshot.compact(model, recipient));
        }
    }

    @Override
    public boolean hasStore() {
        return open != null;
    }

    /** A write that has failed is tried again. */
    @Override
    public CompletableFuture<?> stored() {
        Open<C> present = open;
        return present == null ? CompletableFuture.completedFuture(null) : present.writer.stored();
    }

    /** A store holds deadlines by the wall clock, so it is written anew when that turns out to have been set. */
    @Override
    public Moment now() {
        Open<C> present = open;
        if (present == null) {
            return machine.now();
        }
        Moment now = present.clocks.now();
        if (now.isSteppedSince(Objects.requireNonNull(present.agreed.get()))) {
            present.agreed.set(now);
            present.writer.rewrite();
        }
        return now;
    }
}
