package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.common.text.Unmappable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
    private final DeviceType<C> type;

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

    /** The driver for one device, which other endpoints will share: it takes its options from {@link Settings}. */
    protected abstract D createDriver(Device device);

    /**
     * The work that shows a text body. Runs on the sender's thread.
     *
     * @throws IllegalArgumentException if the device cannot show it
     */
    protected abstract Task show(String text, Message message, D driver, Settings settings);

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
    public Vocabulary<? extends Command> operations() {
        return type.operations();
    }

    /** Starts using the devices that are known ahead of any message. */
    void attachKnown(Lease lease) {
        addresses().forEach(address -> attach(lease, address));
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
    Task task(Request<C> request, Message message, D driver, Settings settings) {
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
