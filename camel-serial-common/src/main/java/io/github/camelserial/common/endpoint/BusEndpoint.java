package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.bus.scheduler.SharedBus;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.PortSpec;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Component;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.spi.EndpointServiceLocation;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** An endpoint on a bus. It holds the options that raw and device endpoints have in common. */
public abstract class BusEndpoint extends DefaultEndpoint implements MultipleConsumersSupport, EndpointServiceLocation {
    /** The description of {@code timeout}, for a subclass that restates the option with its device's default. */
    protected static final String TIMEOUT_TEXT = "How long to wait for an answer, from the end of sending.";

    private final String title;
    private final Vocabulary<Event> eventTypes;

    @UriPath(description = "The name of the bus, as in the property serialbus.NAME.")
    @Metadata(required = true)
    private String bus = "";

    @UriParam(
            label = "producer",
            defaultValue = "normal",
            enums = "normal,high",
            description = "With high, the device goes next instead of waiting for its turn.")
    private @Nullable Priority priority;

    @UriParam(
            label = "producer",
            description = "Whether a sender waits for room when the bus's queue is full, instead of failing.")
    private boolean blockWhenFull;

    @UriParam(
            label = "producer,advanced",
            description =
                    "With blockWhenFull, how long a sender waits at most. By default, and with 0, there is no limit.")
    private @Nullable Duration offerTimeout;

    @UriParam(description = TIMEOUT_TEXT)
    private @Nullable Duration timeout;

    @UriParam(
            defaultValue = "2",
            description = "How often a command is repeated after a refusal or, if that is safe, a lost answer.")
    private @Nullable Integer retries;

    @UriParam(
            label = "advanced",
            description = "How long the line stays quiet after a timeout, so that a late answer meets no other request."
                    + " By default as long as the timeout, but from 200 to 500 ms.")
    private @Nullable Duration guardTime;

    @UriParam(description = "Whether text bodies are read as JSON, and answers and events are written as JSON text.")
    private boolean json;

    @UriParam(
            label = "consumer",
            description = "The events to emit, separated by commas. By default all, except completed and shown.")
    private @Nullable String events;

    @UriParam(
            label = "consumer,advanced",
            defaultValue = "10000",
            description = "How many events may wait for a slow route. Polling pauses at half of it.")
    private int eventQueueSize = 10_000;

    /** {@code title} is the component's name as it stands in headers, such as {@code Gcu}. */
    protected BusEndpoint(String uri, Component component, String title, Vocabulary<Event> eventTypes) {
        super(uri, component);
        this.title = title;
        this.eventTypes = eventTypes;
    }

    /** Checks the options once all are set. A subclass adds its own, with errors that name the option. */
    protected void validate() {
        if (timeout != null && Check.time("timeout", timeout).isZero()) {
            throw new IllegalArgumentException("timeout must be more than 0");
        }
        Check.optionalTime("guardTime", guardTime);
        Check.optionalTime("offerTimeout", offerTimeout);
        if (offerTimeout != null && !blockWhenFull) {
            LoggerFactory.getLogger(BusEndpoint.class)
                    .warn("{}: offerTimeout has no effect without blockWhenFull=true", this);
        }
        Check.optional("retries", retries, 0, 100);
        Check.range("eventQueueSize", eventQueueSize, 2, 10_000_000);
        wantedEvents();
    }

    /** The options that this endpoint states for its driver. A subclass adds its own. */
    protected Settings settings() {
        return Settings.NONE
                .with(Setting.TIMEOUT, timeout)
                .with(Setting.RETRIES, retries)
                .with(Setting.GUARD_TIME, guardTime);
    }

    /** The full name of one of this component's headers, such as {@code CamelGcuAddress} for {@code Address}. */
    public final String header(String name) {
        return "Camel" + title + name;
    }

    /** The URI scheme. */
    public final String scheme() {
        return title.toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    /** The bus's port without its options, which may hold secrets; null while the bus has none. */
    @Override
    public @Nullable String getServiceUrl() {
        PortSpec port = BusHost.of(getCamelContext()).portOf(bus);
        return port == null ? null : port.location();
    }

    /** The kind of that port, such as {@code tcp}. */
    @Override
    public @Nullable String getServiceProtocol() {
        PortSpec port = BusHost.of(getCamelContext()).portOf(bus);
        return port == null ? null : Names.of(port.kind());
    }

    @Override
    public Map<String, String> getServiceMetadata() {
        return Map.of("bus", bus);
    }

    /** How the bus sees this endpoint. */
    BusUser asUser() {
        return new BusUser(toString(), scheme(), null, false, settings());
    }

    /** The events that a consumer gets only if it names them. */
    List<Class<? extends Event>> eventsOnRequest() {
        return List.of();
    }

    /** A producer has stopped; those routes have sent through it. */
    void release(Lease lease, Set<String> routes) {
        lease.close();
    }

    final SharedBus resolveBus() {
        return BusHost.of(getCamelContext()).resolve(bus);
    }

    final Set<String> wantedEvents() {
        if (events == null) {
            return eventTypes.names();
        }
        Vocabulary<Event> nameable = eventTypes.and(eventsOnRequest());
        return Stream.of(events.split(",", -1))
                .map(name -> Names.of(nameable.type(name)))
                .collect(Collectors.toUnmodifiableSet());
    }

    public String getBus() {
        return bus;
    }

    public void setBus(String bus) {
        this.bus = bus;
    }

    public @Nullable Priority getPriority() {
        return priority;
    }

    public void setPriority(@Nullable Priority priority) {
        this.priority = priority;
    }

    public boolean isBlockWhenFull() {
        return blockWhenFull;
    }

    public void setBlockWhenFull(boolean blockWhenFull) {
        this.blockWhenFull = blockWhenFull;
    }

    public @Nullable Duration getOfferTimeout() {
        return offerTimeout;
    }

    public void setOfferTimeout(@Nullable Duration offerTimeout) {
        this.offerTimeout = offerTimeout;
    }

    public @Nullable Duration getTimeout() {
        return timeout;
    }

    public void setTimeout(@Nullable Duration timeout) {
        this.timeout = timeout;
    }

    public @Nullable Integer getRetries() {
        return retries;
    }

    public void setRetries(@Nullable Integer retries) {
        this.retries = retries;
    }

    public @Nullable Duration getGuardTime() {
        return guardTime;
    }

    public void setGuardTime(@Nullable Duration guardTime) {
        this.guardTime = guardTime;
    }

    public boolean isJson() {
        return json;
    }

    public void setJson(boolean json) {
        this.json = json;
    }

    public @Nullable String getEvents() {
        return events;
    }

    public void setEvents(@Nullable String events) {
        this.events = events;
    }

    public int getEventQueueSize() {
        return eventQueueSize;
    }

    public void setEventQueueSize(int eventQueueSize) {
        this.eventQueueSize = eventQueueSize;
    }
}
