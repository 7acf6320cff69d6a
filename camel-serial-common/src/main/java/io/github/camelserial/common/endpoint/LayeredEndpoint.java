package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.model.Update;
import java.util.function.Function;
import org.apache.camel.Message;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/**
 * The base of an endpoint for displays that share a line by address, with the options for layers and validity.
 * {@link DisplayEndpoint} is the same for a display that has its line to itself.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
public abstract class LayeredEndpoint<C extends Command, D extends LayeredDriver<C, ?>> extends KeepingEndpoint<C, D> {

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

    protected LayeredEndpoint(String uri, DeviceComponent component, DeviceType<C> type) {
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

    /** The same for a display with pages, groups or an EEPROM. */
    @Internal
    protected final Task state(Message message, D driver, Draft<C> draft) {
        return statements().task(message, driver, draft);
    }

    /** Sets {@code fallbackText}, if there is one, with errors that name it. */
    protected final @Nullable TextBlock<C> fallback(Function<String, TextBlock<C>> typesetter) {
        return statements().fallback(typesetter);
    }

    /** The layer of a message's text. */
    @Internal
    protected final int layerOf(Message message) {
        return statements().layerOf(message);
    }

    /**
     * The part of an {@link Update} that differs from device to device.
     *
     * @param <C> the device's commands
     * @param text what should show
     * @param fallback what follows it
     * @param show whether it brings its area into view
     * @param persist whether the device is also to keep it through a power cut
     * @param group the group of the device, or the one that a broadcast is for
     */
    @Internal
    public record Draft<C>(
            TextBlock<C> text,
            @Nullable TextBlock<C> fallback,
            boolean show,
            boolean persist,
            @Nullable Integer group) {}

    @Override
    protected void validate() {
        super.validate();
        statements().checkLayer();
    }

    @Override
    final boolean isDisplay() {
        return true;
    }

    /** Its devices are polled and refreshed even while nothing is wanted of them. */
    @Override
    final boolean outlastsProducer() {
        return true;
    }

    private Statements statements() {
        return new Statements(this, layer, getValidFor(), getFallbackText());
    }

    public @Nullable Integer getLayer() {
        return layer;
    }

    public void setLayer(@Nullable Integer layer) {
        this.layer = layer;
    }
}
