package io.github.camelserial.common;

import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.scheduler.SharedBus;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.store.DeviceStates;
import io.github.camelserial.common.store.Journal;
import io.github.camelserial.common.store.StateCodec;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.common.store.Tenure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.StateRepository;
import org.apache.camel.spi.ThreadPoolProfile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the store that a bus names, and has the threads that write to all of a Camel context's stores. */
final class StateStores {
    private static final Logger LOG = LoggerFactory.getLogger(StateStores.class);

    /** Enough to keep a disk busy with the flushes of many buses; further buses wait, and so write more at a time. */
    private static final int WRITERS = 8;

    private final Map<String, Tenure> tenures = new ConcurrentHashMap<>();
    private volatile @Nullable Path defaultFolder;
    private @Nullable ExecutorService writers;

    /** Opens the bus's store for a type, unless it has none or it is open. */
    <C extends Command> void open(
            CamelContext context, Bus bus, String type, DeviceStates<C> states, Supplier<StateCodec<C>> codec) {
        Tenure tenure = tenures.get(bus.name());
        StateStore store = states.hasStore() ? null : store(context, bus.spec(), bus.name() + "." + type, tenure);
        try {
            if (store != null) {
                states.openStore(tenure == null ? store : new Lent(store, tenure), codec.get(), writers(context));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("bus " + bus.name() + " cannot use its state: " + e.getMessage(), e);
        }
    }

    /** Warns of queued messages that end with the context, since their senders were told that they are taken. */
    void warnOfLosses(SharedBus bus) {
        long queued = bus.states().stream().mapToLong(DeviceStates::queued).sum();
        PortSpec spec = bus.spec();
        if (queued > 0
                && spec.stateFolder() == null
                && spec.stateRepository() == null
                && defaultFolder == null
                && !tenures.containsKey(bus.view().name())) {
            LOG.warn(
                    "{} queued message(s) on bus {} end with the application; the port option state would keep them",
                    queued,
                    bus.view().name());
        }
    }

    void lend(String bus, Tenure turn) {
        tenures.put(bus, turn);
    }

    boolean holds(String bus) {
        Tenure tenure = tenures.get(bus);
        return tenure == null || tenure.holds();
    }

    void storeByDefaultIn(Path folder) {
        defaultFolder = folder;
    }

    synchronized void stop(CamelContext context) {
        if (writers != null) {
            context.getExecutorServiceManager().shutdown(writers);
            writers = null;
        }
    }

    private synchronized Executor writers(CamelContext context) {
        if (writers == null) {
            ThreadPoolProfile profile = Pools.profile(context, "SerialBusState", WRITERS);
            // Each store waits at most once. Camel would take -1 for no queue at all.
            profile.setMaxQueueSize(Integer.MAX_VALUE);
            writers = context.getExecutorServiceManager().newThreadPool(this, profile.getId(), profile);
        }
        return writers;
    }

    @SuppressWarnings("unchecked") // Camel's own repositories hold strings.
    private @Nullable StateStore store(CamelContext context, PortSpec spec, String name, @Nullable Tenure tenure) {
        Path folder = spec.stateFolder() == null ? defaultFolder : spec.stateFolder();
        String bean = spec.stateRepository();
        StateStore shared = tenure == null || bean != null || spec.stateFolder() != null ? null : tenure.store(name);
        if (shared != null) {
            return shared;
        } else if (bean == null) {
            return folder == null ? null : new Journal(folder.resolve(name + ".state"), StateStore.VERSION);
        } else if (context.getRegistry().lookupByName(bean) instanceof StateRepository<?, ?> repository) {
            try {
                context.addService(repository, true, true);
            } catch (Exception e) {
                throw new IllegalArgumentException("state=#" + bean + " does not start: " + e.getMessage(), e);
            }
            return new RepositoryStore((StateRepository<String, String>) repository, name);
        }
        throw new IllegalArgumentException("state=#" + bean + " names no StateRepository in the registry");
    }

    /** A store that is written only during a turn. */
    private record Lent(StateStore store, Tenure tenure) implements StateStore {
        @Override
        public void open(BiConsumer<String, String> reader) throws IOException {
            tenure.check();
            store.open(reader);
        }

        @Override
        public void write(Map<String, String> records) throws IOException {
            tenure.check();
            store.write(records);
        }

        @Override
        public void close() throws IOException {
            store.close();
        }

        @Override
        public String toString() {
            return store.toString();
        }
    }
}
