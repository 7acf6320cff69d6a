package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.keep.KeepingDriver;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.keep.WantedStates;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.store.StateCodec;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/**
 * The base of an endpoint whose texts lie in layers, and are kept for as long as the Camel context lives, or in a store.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
public abstract class LayeredEndpoint<C extends Command, D extends LayeredDriver<C, ?>> extends KeepingEndpoint<C, D> {
    private static final List<Setting<?>> STORED_BY_ALL = List.of(
            Setting.TIMEOUT,
            Setting.RETRIES,
            Setting.GUARD_TIME,
            Setting.POLL_INTERVAL,
            KeepingDriver.REFRESH_INTERVAL);

    private final ParkedLeases parking;

    @UriParam(
            label = "producer",
            defaultValue = "0",
            description =
                    "The layer of a text, 0 to 9. A higher one covers lower ones until an empty text withdraws it.")
    private @Nullable Integer layer;

    @UriParam(
            label = "producer",
            defaultValue = "delivered",
            enums = "delivered,accepted",
            description = "With accepted, a text's exchange ends as PENDING once the text is checked and kept.")
    private WaitFor waitFor = WaitFor.DELIVERED;

    @Internal
    protected LayeredEndpoint(String uri, DeviceComponent component, DeviceType<C> type) {
        super(uri, component, type);
        parking = component.parking;
    }

    /** The settings of its own that a device is stored with, to be looked after before any endpoint names it. */
    @Internal
    protected abstract List<Setting<?>> storedSettings();

    /** The simulator of a device that was stored with those settings. */
    @Internal
    protected abstract SimulatedDevice createSimulator(int address, Settings stored);

    /** Whether the line has room for devices besides this endpoint's. */
    @Internal
    protected boolean sharesLine() {
        return true;
    }

    /** The group that a message with these settings goes to, if the device has groups. */
    @Internal
    protected @Nullable Integer group(Settings settings) {
        return null;
    }

    /** Whether a consumer of this endpoint gets {@link Shown}. */
    @Internal
    protected final boolean wantsShown() {
        return wantedEvents().contains(Names.of(Shown.class));
    }

    /** The addresses on the bus of which something is wanted. Stored ones count once a producer or consumer has started. */
    @Internal
    public final Set<Integer> keptAddresses() {
        return wantedStates().devices().keySet();
    }

    /** What is wanted of this type's devices on the bus. */
    @Internal
    protected final WantedStates<C> wantedStates() {
        return SerialBusComponent.of(getCamelContext())
                .wantedStates(
                        getBus(),
                        scheme(),
                        () -> new StateCodec<>(
                                type().operations(),
                                Stream.concat(STORED_BY_ALL.stream(), storedSettings().stream())
                                        .toList()));
    }

    /** Sets {@code fallbackText}, if there is one, with errors that name it. */
    @Internal
    protected final @Nullable TextBlock<C> fallback(Function<String, TextBlock<C>> typesetter) {
        String text = getFallbackText();
        try {
            return text == null ? null : typesetter.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("fallbackText: " + e.getMessage(), e);
        }
    }

    /** The layer of a message's text. */
    @Internal
    protected final int layerOf(Message message) {
        Integer stated = Headers.number(layer, message, header("Layer"));
        return stated == null ? 0 : Check.range(header("Layer"), stated, 0, Wanted.TOP_LAYER);
    }

    /** The work for a message's text, with the layer and deadlines that options and headers give it. */
    @Internal
    protected final Task state(Message message, D driver, Draft<C> draft, Settings settings) {
        Duration validFor = Headers.time(getValidFor(), message, header("ValidFor"));
        Instant now = driver.now();
        Instant published = Headers.instant(message, header("Published"));
        // A sender whose clock is ahead does not prolong its text.
        Instant since = published == null || published.isAfter(now) ? now : published;
        Update<C> update = new Update<>(
                layerOf(message),
                draft.text(),
                draft.fallback(),
                validFor == null ? null : since.plus(validFor),
                Headers.instant(message, header("Expires")),
                draft.show(),
                draft.persist(),
                group(settings));
        return driver.state(update, waitFor == WaitFor.ACCEPTED);
    }

    /**
     * The part of an {@link Update} that differs from device to device.
     *
     * @param <C> the device's commands
     * @param text what should show
     * @param fallback what follows it
     * @param show whether it brings its area into view
     * @param persist whether the device is also to keep it through a power cut
     */
    @Internal
    public record Draft<C>(TextBlock<C> text, @Nullable TextBlock<C> fallback, boolean show, boolean persist) {}

    @Override
    protected void validate() {
        super.validate();
        Check.optional("layer", layer, 0, Wanted.TOP_LAYER);
        String operation = getOperation();
        if (layer != null && layer > 0 && operation != null && operations().type(operation) != ReadState.class) {
            throw new IllegalArgumentException(
                    "layer applies to texts, and a command edits layer 0; to withdraw a cover, send an empty text");
        }
    }

    @Override
    final boolean takesValidityFromHeaders() {
        return true;
    }

    @Internal
    @Override
    public final Vocabulary<Command> operations() {
        return new Vocabulary<>("operation", List.of(type().commands(), ReadState.class));
    }

    @Override
    final List<Class<? extends Event>> eventsOnRequest() {
        return List.of(Shown.class);
    }

    @Override
    final void attachKnown(Lease lease) {
        WantedStates<C> states = wantedStates();
        SerialBusComponent.of(getCamelContext()).openState(getBus(), scheme(), states);
        lease.whenTypeEnds(states::close);
        super.attachKnown(lease);
        if (sharesLine()) {
            states.devices().forEach((address, stored) -> {
                if (address == DeviceId.BROADCAST || addressRange().contains(address)) {
                    lease.keep(address, stored, device -> createDriver(device, () -> createSimulator(address, stored)));
                }
            });
        }
    }

    @Override
    final Task task(Request<C> request, Message message, D driver, Settings settings) {
        if (request instanceof Request.State) {
            return driver.readState(group(settings));
        }
        Task task = super.task(request, message, driver, settings);
        return task.isStatement() ? task : driver.message(task, group(settings));
    }

    @Override
    final void release(Lease lease, Set<String> routes) {
        parking.release(getCamelContext(), lease, routes);
    }

    public @Nullable Integer getLayer() {
        return layer;
    }

    public void setLayer(@Nullable Integer layer) {
        this.layer = layer;
    }

    public WaitFor getWaitFor() {
        return waitFor;
    }

    public void setWaitFor(WaitFor waitFor) {
        this.waitFor = waitFor;
    }
}
