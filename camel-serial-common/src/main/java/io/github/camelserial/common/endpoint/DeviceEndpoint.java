package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Forget;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.store.DeviceStates;
import io.github.camelserial.common.store.StateCodec;
import io.github.camelserial.common.survey.FontGauge;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.common.text.Unmappable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/**
 * The base of a device's endpoint. A subclass declares its options and says how to make a driver and a simulator and
 * what a text body means; producer and consumer are the same for all. This class is for a device that has its line to
 * itself, {@link AddressedEndpoint} for the others.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
public abstract class DeviceEndpoint<C extends Command, D extends Driver<C>> extends BusEndpoint {
    static final String WAIT_FOR_TEXT = "When an exchange ends. With queued, any message ends as PENDING once it is"
            + " checked and stored, and waits for its device.";

    private static final List<Setting<?>> STORED_BY_ALL = List.of(
            Setting.TIMEOUT,
            Setting.RETRIES,
            Setting.GUARD_TIME,
            Setting.POLL_INTERVAL,
            LayeredDriver.REFRESH_INTERVAL);

    private final DeviceType<C> type;
    private final ParkedLeases parking;

    @UriParam(label = "producer", defaultValue = "delivered", enums = "delivered,queued", description = WAIT_FOR_TEXT)
    private WaitFor waitFor = WaitFor.DELIVERED;

    @UriParam(label = "producer", description = "The command to send, where the body holds only its fields.")
    private @Nullable String operation;

    @UriParam(
            label = "producer",
            defaultValue = "transliterate",
            enums = "transliterate,replace,fail",
            description = "What becomes of a character that the device lacks.")
    private Unmappable unmappable = Unmappable.TRANSLITERATE;

    @UriParam(
            label = "producer,security",
            description = "Whether to send commands that can cut a device off or wipe it.")
    private boolean allowServiceOperations;

    protected DeviceEndpoint(String uri, DeviceComponent component, DeviceType<C> type) {
        super(uri, component, type.title(), type.eventNames());
        this.type = type;
        parking = component.parking;
    }

    /** What the device uses unless its bus states otherwise. */
    public abstract LineSettings lineSettings();

    /** A simulated device that suits this endpoint's options. */
    public abstract SimulatedDevice createSimulator(int address);

    /** Names this device's traffic, as this endpoint's options have it on the wire. Each call makes a new one. */
    public abstract Dissector<?> createDissector();

    /** A command that the device answers and that changes nothing, by which a scan finds it; null if it has none. */
    public abstract @Nullable C harmlessCommand();

    /** How a survey finds and examines the device; null if it cannot. */
    @Internal
    public @Nullable SurveyGuide surveyGuide() {
        return null;
    }

    /** Measures the device's font; null if it has none. The endpoint serves no other purpose afterwards. */
    @Internal
    public @Nullable FontGauge fontGauge() {
        return null;
    }

    /** The driver for one device, which other endpoints will share: it takes its options from {@link Settings}. */
    protected abstract D createDriver(Device device);

    /**
     * The work that shows a text body. Runs on the sender's thread.
     *
     * @throws IllegalArgumentException if the device cannot show it
     */
    protected abstract Task show(String text, Message message, D driver, Settings settings);

    /** The command that {@link #show} sends for a text, with which the text can be queued; null if there is none. */
    protected @Nullable C commandFor(String text, Message message) {
        return null;
    }

    /** Like {@link #commandFor}, for a text that takes several commands. */
    @Internal
    protected List<C> commandsFor(String text, Message message) {
        C command = commandFor(text, message);
        return command == null ? List.of() : List.of(command);
    }

    /** The settings of its own that a device and its queued messages are stored with. They need a JSON form. */
    protected List<Setting<?>> storedSettings() {
        return List.of();
    }

    /** The simulator of a device that was stored with those settings. */
    @Internal
    protected SimulatedDevice createSimulator(int address, Settings stored) {
        return createSimulator(address);
    }

    /** Whether a consumer of this endpoint gets events that come from the host rather than from the device. */
    @Internal
    protected final boolean wantsHostEvents() {
        return eventsOnRequest().stream().map(Names::of).anyMatch(wantedEvents()::contains);
    }

    /** The addresses on the bus that are looked after. Stored ones count once a producer or consumer has started. */
    @Internal
    public final Set<Integer> keptAddresses() {
        return resolveBus().states(scheme()).keptAddresses();
    }

    /** Whether a body that names no operation is a text with looks, in a form that only this device has. */
    @Internal
    protected boolean isFormatted(@Nullable Object body) {
        return false;
    }

    /** Like {@link #show}, for a body that {@link #isFormatted}. */
    @Internal
    protected Task showFormatted(Object body, Message message, D driver, Settings settings) {
        return show(body.toString(), message, driver, settings);
    }

    /** The command for a body in a form that only this device has, such as a document; null for all other bodies. */
    protected @Nullable C recognize(Message message, @Nullable String operation) {
        return null;
    }

    /** Applies this endpoint's options to a command before it is queued, such as fitting its text. */
    protected C prepare(C command) {
        return command;
    }

    /** Values for fields that a command in JSON form leaves out, from options and headers. */
    protected Map<String, Object> fieldDefaults(Message message) {
        return Map.of();
    }

    /** Adds headers to the message of an event. */
    protected void describe(Event event, Message message) {}

    /** Refuses options with which the device has no events. */
    protected void validateConsumer() {}

    public final DeviceType<C> type() {
        return type;
    }

    @Override
    protected void validate() {
        super.validate();
        if (operation != null) {
            operations().type(operation);
        }
        if (waitFor == WaitFor.ACCEPTED && !isDisplay()) {
            throw new IllegalArgumentException("waitFor=accepted is for the texts of displays; use waitFor=queued");
        }
    }

    @Override
    public Producer createProducer() {
        return new DeviceProducer<>(this);
    }

    @Override
    public org.apache.camel.Consumer createConsumer(Processor processor) throws Exception {
        validateConsumer();
        DeviceConsumer consumer = new DeviceConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    /** The addresses that the URI names. */
    List<Integer> addresses() {
        return List.of(DeviceId.NO_ADDRESS);
    }

    /** The address that a message goes to. */
    int addressOf(Message message) {
        return DeviceId.NO_ADDRESS;
    }

    @Override
    final BusUser asUser() {
        boolean ownsLine = !(this instanceof AddressedEndpoint);
        return new BusUser(toString(), scheme(), lineSettings(), ownsLine, settings());
    }

    /** The operations that a message can name: the device's commands, and those that the driver answers. */
    @Internal
    public final Vocabulary<Command> operations() {
        return new Vocabulary<>(
                "operation",
                isDisplay()
                        ? List.of(Forget.class, ReadState.class, type.commands())
                        : List.of(Forget.class, type.commands()));
    }

    @Override
    final List<Class<? extends Event>> eventsOnRequest() {
        return isDisplay() ? List.of(Completed.class, Shown.class) : List.of(Completed.class);
    }

    /** Whether its driver is a {@link LayeredDriver}. */
    boolean isDisplay() {
        return false;
    }

    /** Whether a route keeps the bus after Camel has dropped its producer, even if nothing is left to deliver. */
    boolean outlastsProducer() {
        return false;
    }

    /** Whether this endpoint's options leave room on the line for a stored device that it does not name. */
    boolean canReach(int stored) {
        return false;
    }

    /** Starts using the devices that are known ahead of any message: those that the URI names, and stored ones. */
    @SuppressWarnings("unchecked") // The bus passes a device's commands on without looking at them.
    final void attachKnown(Lease lease) {
        DeviceStates<C> states = (DeviceStates<C>) lease.states();
        BusHost.of(getCamelContext()).openStore(getBus(), scheme(), states, this::stateCodec);
        addresses().forEach(address -> attach(lease, address));
        for (int address : states.keptAddresses()) {
            if (canReach(address)) {
                lease.keep(
                        address,
                        device -> createDriver(device, () -> createSimulator(address, states.settings(address))));
            }
        }
    }

    @Override
    final void release(Lease lease, Set<String> routes) {
        if (outlastsProducer() || !lease.states().keptAddresses().isEmpty()) {
            parking.release(getCamelContext(), lease, routes);
        } else {
            lease.close();
        }
    }

    private StateCodec<C> stateCodec() {
        return new StateCodec<>(
                type.operations(),
                Stream.concat(STORED_BY_ALL.stream(), storedSettings().stream()).toList());
    }

    /** Starts using a device. */
    final D attach(Lease lease, int address) {
        return lease.attach(address, device -> createDriver(device, () -> createSimulator(address)));
    }

    /** On a simulated bus, this also brings the device into being. */
    final D createDriver(Device device, Supplier<SimulatedDevice> simulator) {
        if (!device.id().isBroadcast() && resolveBus().opener() instanceof SimulatedWire wire) {
            wire.addIfAbsent(device.id().toString(), simulator);
        }
        return createDriver(device);
    }

    /** The work for what a message asks. */
    final Task task(Request<C> request, Message message, D driver, Settings settings) {
        if (request instanceof Request.Text<C> text) {
            return show(text.text(), message, driver, settings);
        } else if (request instanceof Request.Formatted<C> formatted) {
            return showFormatted(formatted.body(), message, driver, settings);
        } else if (request instanceof Request.One<C> one) {
            return driver.task(one.command(), settings);
        }
        List<C> commands = ((Request.Many<C>) request).commands();
        List<Task> tasks = new ArrayList<>();
        for (C command : commands) {
            try {
                tasks.add(driver.task(command, settings));
            } catch (IllegalArgumentException e) {
                throw RequestReader.inList(tasks.size(), commands.size(), e);
            }
        }
        return Task.sequence(tasks);
    }

    public @Nullable String getOperation() {
        return operation;
    }

    public void setOperation(@Nullable String operation) {
        this.operation = operation;
    }

    public WaitFor getWaitFor() {
        return waitFor;
    }

    public void setWaitFor(WaitFor waitFor) {
        this.waitFor = waitFor;
    }

    public Unmappable getUnmappable() {
        return unmappable;
    }

    public void setUnmappable(Unmappable unmappable) {
        this.unmappable = unmappable;
    }

    public boolean isAllowServiceOperations() {
        return allowServiceOperations;
    }

    public void setAllowServiceOperations(boolean allowServiceOperations) {
        this.allowServiceOperations = allowServiceOperations;
    }
}
