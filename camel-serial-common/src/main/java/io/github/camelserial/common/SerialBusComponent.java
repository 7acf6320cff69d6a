package io.github.camelserial.common;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.endpoint.BusComponent;
import io.github.camelserial.common.keep.WantedStates;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.monitoring.Monitoring;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.store.StateCodec;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

/** Owns the buses of a Camel context. Every device component gets its bus from here. */
@Component("serialbus")
public class SerialBusComponent extends BusComponent {
    private final Map<String, Bus> defined = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable ExecutorService> callbacks = new AtomicReference<>();

    private final Monitoring monitoring = new Monitoring();
    private final StateRegistry states = new StateRegistry();

    @Metadata(
            description = "The port of each bus by its name, such as bus1=serial:/dev/ttyUSB0. A bus that is not here"
                    + " is looked up as the property serialbus.NAME.")
    private Map<String, String> buses = new ConcurrentHashMap<>();

    /** The context's instance, which is made if need be. */
    public static SerialBusComponent of(CamelContext context) {
        return context.getComponent("serialbus", SerialBusComponent.class);
    }

    @Override
    protected SerialBusEndpoint newEndpoint(String uri) {
        return new SerialBusEndpoint(uri, this);
    }

    /** Defines a bus, as the property {@code serialbus.<name>} would. A wrong port or option fails here. */
    public void addBus(String name, String port) {
        BusDefinitions.parse(name, port);
        if (defined.containsKey(name) && !port.equals(buses.get(name))) {
            throw new IllegalArgumentException("bus " + name + " is in use and cannot be given another port");
        }
        buses.put(name, port);
    }

    /**
     * The bus of that name.
     *
     * @throws IllegalArgumentException if it is not defined, or its definition is wrong
     */
    public Bus bus(String name) {
        Bus known = defined.get(name);
        if (known != null) {
            return known;
        }
        Bus bus = BusDefinitions.create(getCamelContext(), name, buses);
        synchronized (defined) {
            defined.values().forEach(other -> BusDefinitions.checkDistinct(bus, other));
            defined.putIfAbsent(name, bus);
        }
        Bus shared = defined.getOrDefault(name, bus);
        monitoring.add(shared);
        return shared;
    }

    /** The buses that have been used so far, by name. */
    public List<Bus> usedBuses() {
        return defined.values().stream().sorted(Comparator.comparing(Bus::name)).toList();
    }

    /** The wire of a {@code sim:} bus, to which a test may add devices of its own before the routes start. */
    public SimulatedWire simulation(String name) {
        if (bus(name).opener() instanceof SimulatedWire wire) {
            return wire;
        }
        throw new IllegalArgumentException("bus " + name + " is not simulated: its port is not sim:");
    }

    /** The simulated devices of a bus; none if it is a real one. */
    public List<SimulatedDevice> simulators(String name) {
        return bus(name).opener() instanceof SimulatedWire wire ? wire.devices() : List.of();
    }

    /**
     * Where exchanges go on after the bus is done with them. The pool has no limit of its own, since a route may wait
     * there for the same bus again; the exchanges in flight bound it.
     */
    @Internal
    public Executor callbackExecutor() {
        return task -> {
            ExecutorService pool = callbacks.get();
            try {
                if (pool == null) {
                    task.run();
                } else {
                    pool.execute(task);
                }
            } catch (RejectedExecutionException stopped) {
                task.run();
            }
        };
    }

    /** What is wanted of the devices of one type on a bus. */
    @Internal
    public <C extends Command> WantedStates<C> wantedStates(String bus, String type, Supplier<StateCodec<C>> codec) {
        return states.of(bus, type, codec);
    }

    /** Reads what the bus has stored for a type, and stores what changes from now on, if it has the option state. */
    @Internal
    public void openState(String bus, String type, WantedStates<?> wanted) {
        states.open(getCamelContext(), bus(bus), type, wanted);
    }

    /** Drops from memory what is wanted on a bus that no endpoint uses, because another host takes it over. */
    @Internal
    public void forgetWanted(String bus) {
        states.forget(bus);
    }

    /** Has deadlines count by another clock, for a simulation that is faster than time. */
    @Internal
    public void useClock(InstantSource clock) {
        states.useClock(clock);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        buses.forEach(BusDefinitions::parse);
        monitoring.start(getCamelContext());
        callbacks.set(getCamelContext().getExecutorServiceManager().newCachedThreadPool(this, "SerialBusCallback"));
    }

    @Override
    protected void doStop() throws Exception {
        monitoring.stop();
        states.stop(getCamelContext());
        ExecutorService pool = callbacks.getAndSet(null);
        if (pool != null) {
            getCamelContext().getExecutorServiceManager().shutdown(pool);
        }
        super.doStop();
    }

    public Map<String, String> getBuses() {
        return buses;
    }

    public void setBuses(Map<String, String> buses) {
        this.buses = new ConcurrentHashMap<>(buses);
    }
}
