package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.TextBlock;
import java.time.Duration;
import java.util.function.Function;
import org.apache.camel.Message;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/**
 * The base of an endpoint for a display that has its line to itself, with the options for layers and validity.
 * {@link LayeredEndpoint} is the same for displays that share a line by address.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
public abstract class DisplayEndpoint<C extends Command, D extends LayeredDriver<C, ?>> extends DeviceEndpoint<C, D> {

    @UriParam(
            name = "waitFor",
            label = "producer",
            defaultValue = "delivered",
            enums = "delivered,accepted,queued",
            description = WAIT_FOR_TEXT + " With accepted, only texts end so, and commands are awaited.")
    @SuppressWarnings("unused") // Restates an inherited option for the catalog.
    private @Nullable WaitFor waitForInCatalog;

    @UriParam(label = "producer", defaultValue = "0", description = Statements.LAYER)
    private @Nullable Integer layer;

    @UriParam(label = "producer", description = Statements.VALID_FOR)
    private @Nullable Duration validFor;

    @UriParam(label = "producer", description = Statements.FALLBACK_TEXT)
    private @Nullable String fallbackText;

    @UriParam(label = "producer", description = Statements.REFRESH_INTERVAL)
    private @Nullable Duration refreshInterval;

    protected DisplayEndpoint(String uri, DeviceComponent component, DeviceType<C> type) {
        super(uri, component, type);
    }

    /**
     * What {@link #show} returns: the work for a text, with the layer and deadlines that options and headers give it.
     *
     * @param typesetter makes commands of the text, and of {@code fallbackText}
     */
    protected final Task state(String text, Message message, D driver, Function<String, TextBlock<C>> typesetter) {
        return statements().task(text, message, driver, typesetter);
    }

    /** Sets {@code fallbackText}, if there is one, with errors that name it. */
    protected final @Nullable TextBlock<C> fallback(Function<String, TextBlock<C>> typesetter) {
        return statements().fallback(typesetter);
    }

    /** Whether the options make each text a statement. If not, {@code waitFor} or a header for a deadline may. */
    @Internal
    public boolean keepsEveryText() {
        return true;
    }

    @Override
    protected void validate() {
        super.validate();
        Statements.checkTimes(validFor, refreshInterval);
        statements().checkLayer();
    }

    @Override
    protected Settings settings() {
        return super.settings().with(LayeredDriver.REFRESH_INTERVAL, refreshInterval);
    }

    @Override
    final boolean isDisplay() {
        return true;
    }

    private Statements statements() {
        return new Statements(this, layer, validFor, fallbackText);
    }

    public @Nullable Integer getLayer() {
        return layer;
    }

    public void setLayer(@Nullable Integer layer) {
        this.layer = layer;
    }

    public @Nullable Duration getValidFor() {
        return validFor;
    }

    public void setValidFor(@Nullable Duration validFor) {
        this.validFor = validFor;
    }

    public @Nullable String getFallbackText() {
        return fallbackText;
    }

    public void setFallbackText(@Nullable String fallbackText) {
        this.fallbackText = fallbackText;
    }

    public @Nullable Duration getRefreshInterval() {
        return refreshInterval;
    }

    public void setRefreshInterval(@Nullable Duration refreshInterval) {
        this.refreshInterval = refreshInterval;
    }
}
