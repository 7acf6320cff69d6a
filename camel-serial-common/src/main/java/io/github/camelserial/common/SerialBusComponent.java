package io.github.camelserial.common;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.scheduler.SharedBus;
import io.github.camelserial.common.bus.wire.PortDefinition;
import io.github.camelserial.common.endpoint.BusComponent;
import io.github.camelserial.common.endpoint.BusHost;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.monitoring.Monitoring;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.store.DeviceStates;
import io.github.camelserial.common.store.StateCodec;
import io.github.camelserial.common.store.Tenure;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.SSLContextParametersAware;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;

/** Owns the buses of a Camel context. Every device component gets its bus from here. */
@Component("serialbus")
public class SerialBusComponent extends BusComponent implements BusHost, SSLContextParametersAware {
    private final Map<String, SharedBus> defined = new ConcurrentHashMap<>();
    private final BusDefinitions definitions = new BusDefinitions(this::defaultTls);
    private final CallbackPool callbacks = new CallbackPool();

    private final CallbackPool events = new CallbackPool();
    private final Monitoring monitoring = new Monitoring(this::failsReadiness);
    private final StateStores stores = new StateStores();
    private volatile Clocks clocks = Clocks.SYSTEM;

    @Metadata(
            secret = true,
            description = "The port of each bus by its name, such as bus1=serial:/dev/ttyUSB0. A bus that is not here"
                    + " is looked up as the property serialbus.NAME.")
    private Map<String, String> buses = new ConcurrentHashMap<>();

    @Metadata(
            label = "advanced",
            defaultValue = "20",
            description = "How many threads may go on with exchanges that a bus is done with. Further exchanges wait.")
    private int callbackThreads = 20;

    @Metadata(
            label = "advanced",
            defaultValue = "20",
            description = "How many threads all consumers share to pass events to their routes.")
    private int eventThreads = 20;

    @Metadata(
            label = "health",
            defaultValue = "devices",
            enums = "devices,ports,none",
            description =
                    "Which outages fail the application's readiness: those of devices and ports, of ports, or none.")
    private ReadinessScope readiness = ReadinessScope.DEVICES;

    @Metadata(
            label = "security",
            description = "The trust and the keys for ports that have tls=true and name no parameters of their own.")
    private @Nullable SSLContextParameters sslContextParameters;

    @Metadata(
            label = "security",
            defaultValue = "false",
            description = "Whether the context's global SSL parameters serve where sslContextParameters is not set."
                    + " A port without tls=true stays plain.")
    private boolean useGlobalSslContextParameters;

    /** The context's instance, which is made if need be. */
    public static SerialBusComponent of(CamelContext context) {
        return context.getComponent("serialbus", SerialBusComponent.class);
    }

    @Override
    protected SerialBusEndpoint newEndpoint(String uri) {
        return new SerialBusEndpoint(uri, this);
    }

    /**
     * Defines a bus, as the property {@code serialbus.<name>} would. A wrong port or option fails here, and so does
     * another port for a bus that an endpoint is using.
     */
    public void addBus(String name, String port) {
        BusDefinitions.parse(name, port);
        SharedBus known = defined.get(name);
        if (known != null && known.isInUse() && !port.equals(buses.get(name))) {
            throw new IllegalArgumentException("bus " + name + " is in use and cannot be given another port: stop the"
                    + " routes that use it, and any ProducerTemplate that has sent to it");
        }
        buses.put(name, port);
    }

    /**
     * The bus of that name.
     *
     * @throws IllegalArgumentException if it is not defined, or its definition is wrong
     */
    public Bus bus(String name) {
        SharedBus known = defined.get(name);
        // One that nobody uses may have been given another port.
        return (known == null || (!known.isInUse() && buses.containsKey(name)) ? resolve(name) : known).view();
    }

    @Internal
    @Override
    public SharedBus resolve(String name) {
        CamelContext context = getCamelContext();
        SharedBus known = defined.get(name);
        if (known != null && isAsDefined(name, known)) {
            return known;
        }
        PortSpec spec = BusDefinitions.read(context, name, buses);
        PortDefinition port = new PortDefinition(
                spec,
                definitions.opener(context, spec, known == null ? null : known.opener()),
                this::newThread,
                () -> stores.holds(name));
        SharedBus bus;
        synchronized (defined) {
            defined.forEach((otherName, other) -> {
                // Two buses may be swapping ports, of which the other has yet to hear.
                if (!otherName.equals(name)
                        && spec.conflictWith(other.spec()) != null
                        && isAsDefined(otherName, other)) {
                    BusDefinitions.checkDistinct(name, spec, otherName, other.spec());
                }
                definitions.warnOfIds(name, spec, otherName, other.spec());
            });
            bus = defined.computeIfAbsent(name, absent -> new SharedBus(name, port, () -> clocks.now()));
        }
        if (!bus.spec().equals(spec)) {
            bus.redefine(port);
        }
        monitoring.add(bus.view());
        return bus;
    }

    private Thread newThread(String name, Runnable work) {
        // Camel would take a word between two # in a port's path for a placeholder of its name pattern.
        return getCamelContext().getExecutorServiceManager().newThread(name.replace('#', '_'), work);
    }

    private @Nullable SSLContextParameters defaultTls() {
        return sslContextParameters == null ? retrieveGlobalSslContextParameters() : sslContextParameters;
    }

    @Internal
    @Override
    public @Nullable PortSpec portOf(String name) {
        SharedBus known = defined.get(name);
        if (known != null && known.isInUse()) {
            return known.spec();
        }
        try {
            String port = BusDefinitions.find(getCamelContext(), name, buses);
            return port == null ? null : PortSpec.parse(port);
        } catch (IllegalArgumentException reportedAtStart) {
            return null;
        }
    }

    /** A bus whose definition has gone keeps its port. */
    private boolean isAsDefined(String name, SharedBus bus) {
        String port = BusDefinitions.find(getCamelContext(), name, buses);
        return port == null || port.strip().equals(bus.spec().toString());
    }

    /** The buses that have been used so far, by name. */
    @Override
    public List<Bus> usedBuses() {
        return defined.values().stream()
                .map(SharedBus::view)
                .sorted(Comparator.comparing(Bus::name))
                .toList();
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

    @Internal
    @Override
    public Executor callbackExecutor() {
        return callbacks.forSender();
    }

    @Internal
    @Override
    public Executor eventExecutor() {
        return events::execute;
    }

    /** Ends once all that is wanted on a bus is stored. A write that has failed is tried again. */
    @Internal
    public CompletableFuture<?> stored(String bus) {
        return CompletableFuture.allOf(statesOn(bus).map(DeviceStates::stored).toArray(CompletableFuture<?>[]::new));
    }

    private boolean failsReadiness(boolean device) {
        return readiness == ReadinessScope.DEVICES || (readiness == ReadinessScope.PORTS && !device);
    }

    @Internal
    @Override
    public <C extends Command> void openStore(
            String bus, String type, DeviceStates<C> states, Supplier<StateCodec<C>> codec) {
        stores.open(getCamelContext(), bus(bus), type, states, codec);
    }

    /** Drops from memory what is wanted on a bus that no endpoint uses, because another host takes it over. */
    @Internal
    public void forgetWanted(String bus) {
        statesOn(bus).forEach(DeviceStates::clear);
    }

    private Stream<DeviceStates<Command>> statesOn(String bus) {
        return Stream.ofNullable(defined.get(bus)).flatMap(known -> known.states().stream());
    }

    /** Has this node use a bus only for as long as that turn lasts. Call it while no endpoint uses the bus, or with the present turn. */
    @Internal
    public void lend(String bus, Tenure turn) {
        stores.lend(bus, turn);
    }

    /** Stores in that folder for the buses that state no store of their own. */
    @Internal
    public void storeByDefaultIn(Path folder) {
        stores.storeByDefaultIn(folder);
    }

    /** Has deadlines count by another clock, for a simulation that is faster than time. */
    @Internal
    public void useClock(InstantSource clock) {
        useClocks(() -> Moment.of(clock.instant()));
    }

    /** Like {@link #useClock}, with a wall clock that can be set apart from the steady one. */
    @Internal
    public void useClocks(Clocks both) {
        clocks = both;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        buses.forEach(BusDefinitions::parse);
        monitoring.start(getCamelContext());
        callbacks.start(
                getCamelContext(), "SerialBusCallback", Check.range("callbackThreads", callbackThreads, 1, 10_000));
        events.start(getCamelContext(), "SerialBusEvent", Check.range("eventThreads", eventThreads, 1, 10_000));
    }

    @Override
    protected void doStop() throws Exception {
        monitoring.stop();
        defined.values().forEach(stores::warnOfLosses);
        stores.stop(getCamelContext());
        callbacks.stop(getCamelContext());
        events.stop(getCamelContext());
        super.doStop();
    }

    public Map<String, String> getBuses() {
        return buses;
    }

    public void setBuses(Map<String, String> buses) {
        this.buses = new ConcurrentHashMap<>(buses);
    }

    public int getCallbackThreads() {
        return callbackThreads;
    }

    public void setCallbackThreads(int callbackThreads) {
        this.callbackThreads = callbackThreads;
    }

    public int getEventThreads() {
        return eventThreads;
    }

    public void setEventThreads(int eventThreads) {
        this.eventThreads = eventThreads;
    }

    public ReadinessScope getReadiness() {
        return readiness;
    }

    public void setReadiness(ReadinessScope readiness) {
        this.readiness = readiness;
    }

    public @Nullable SSLContextParameters getSslContextParameters() {
        return sslContextParameters;
    }

    public void setSslContextParameters(@Nullable SSLContextParameters sslContextParameters) {
        this.sslContextParameters = sslContextParameters;
    }

    @Override
    public boolean isUseGlobalSslContextParameters() {
        return useGlobalSslContextParameters;
    }

    @Override
    public void setUseGlobalSslContextParameters(boolean useGlobalSslContextParameters) {
        this.useGlobalSslContextParameters = useGlobalSslContextParameters;
    }

    @Override
    @Metadata(defaultValue = "1s", description = FOR_ENDPOINTS)
    public void setTimeout(@Nullable Duration timeout) {
        super.setTimeout(timeout);
    }
}
