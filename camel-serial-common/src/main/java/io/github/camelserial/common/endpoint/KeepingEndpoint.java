package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.keep.KeepingDriver;
import io.github.camelserial.common.keep.Validity;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Command;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/**
 * The base of an endpoint whose text bodies are statements that its driver keeps on the device.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
public abstract class KeepingEndpoint<C extends Command, D extends Driver<C>> extends AddressedEndpoint<C, D> {
    @UriParam(
            label = "producer",
            description = "How long a text holds before fallbackText takes its place. By default for good.")
    private @Nullable Duration validFor;

    @UriParam(label = "producer", description = "What shows once validFor is over. By default nothing.")
    private @Nullable String fallbackText;

    @UriParam(
            label = "producer",
            description =
                    "How often everything is written again; 0 for never. By default a minute where the device cannot announce a restart.")
    private @Nullable Duration refreshInterval;

    protected KeepingEndpoint(String uri, DeviceComponent component, DeviceType<C> type) {
        super(uri, component, type);
    }

    @Override
    protected void validate() {
        super.validate();
        Check.optionalTime("refreshInterval", refreshInterval);
        if (validFor != null && Check.time("validFor", validFor).isZero()) {
            throw new IllegalArgumentException("validFor must be more than 0");
        }
        if (validFor == null && fallbackText != null && !takesValidityFromHeaders()) {
            throw new IllegalArgumentException("fallbackText needs validFor");
        }
    }

    boolean takesValidityFromHeaders() {
        return false;
    }

    @Override
    protected Settings settings() {
        return super.settings().with(KeepingDriver.REFRESH_INTERVAL, refreshInterval);
    }

    /** The validity of a statement made now, with its fallback as the typesetter sets it; null if it holds for good. */
    protected final <S> @Nullable Validity<S> validity(Function<String, S> typesetter) {
        try {
            return validFor == null
                    ? null
                    : Validity.of(validFor, typesetter.apply(Objects.requireNonNullElse(fallbackText, "")));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("fallbackText: " + e.getMessage(), e);
        }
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
