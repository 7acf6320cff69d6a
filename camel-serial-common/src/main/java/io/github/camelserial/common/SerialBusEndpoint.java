package io.github.camelserial.common;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Event;
import java.time.Duration;
import java.util.List;
import org.apache.camel.Category;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** Sends raw bytes on a serial bus, and watches its traffic. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "serialbus",
        title = "Serial Bus",
        syntax = "serialbus:bus",
        category = Category.IOT,
        headersClass = SerialBusConstants.class)
public class SerialBusEndpoint extends BusEndpoint {
    private static final Vocabulary<Event> EVENTS = new Vocabulary<>("event", List.of(BusEvent.class));

    @UriParam(name = "timeout", defaultValue = "1s", description = TIMEOUT_TEXT)
    @SuppressWarnings("unused") // Restates an inherited option for the catalog.
    private @Nullable Duration timeoutInCatalog;

    @UriParam
    private RawConfiguration configuration = new RawConfiguration();

    @UriParam(
            label = "producer",
            description = "A number that tells several unlisted devices apart, so that they take turns and a dead one"
                    + " is set aside alone. It is not sent.")
    private @Nullable Integer address;

    @UriParam(label = "producer", description = "Whether bodies and answers are hex text rather than bytes.")
    private boolean hex;

    @UriParam(label = "producer", description = "Whether a request is safe to send again after a lost answer.")
    private boolean repeatable;

    @UriParam(
            label = "producer",
            description = "How long the line must have been silent ahead of each request, such as 1750us for Modbus RTU"
                    + " above 19200 baud.")
    private @Nullable Duration gap;

    public SerialBusEndpoint(String uri, SerialBusComponent component) {
        super(uri, component, "SerialBus", EVENTS);
    }

    @Override
    protected void validate() {
        super.validate();
        configuration.outgoing();
        configuration.incoming();
        Check.optionalTime("gap", gap);
        if (address != null) {
            Check.u16("address", address);
        }
    }

    @Override
    public Producer createProducer() {
        return new SerialBusProducer(this);
    }

    @Override
    public org.apache.camel.Consumer createConsumer(Processor processor) throws Exception {
        SerialBusConsumer consumer = new SerialBusConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    public RawConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(RawConfiguration configuration) {
        this.configuration = configuration;
    }

    public @Nullable Integer getAddress() {
        return address;
    }

    public void setAddress(@Nullable Integer address) {
        this.address = address;
    }

    public boolean isHex() {
        return hex;
    }

    public void setHex(boolean hex) {
        this.hex = hex;
    }

    public boolean isRepeatable() {
        return repeatable;
    }

    public void setRepeatable(boolean repeatable) {
        this.repeatable = repeatable;
    }

    public @Nullable Duration getGap() {
        return gap;
    }

    public void setGap(@Nullable Duration gap) {
        this.gap = gap;
    }
}
