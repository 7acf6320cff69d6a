package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.keep.Validity;
import io.github.camelserial.common.message.Command;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/**
 * The base of an endpoint whose text bodies are statements that its driver keeps on the device. A new device extends
 * {@link LayeredEndpoint} or {@link DisplayEndpoint} instead.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
public abstract class KeepingEndpoint<C extends Command, D extends Driver<C>> extends AddressedEndpoint<C, D> {
    @UriParam(label = "producer", description = Statements.VALID_FOR)
    private @Nullable Duration validFor;

    @UriParam(label = "producer", description = Statements.FALLBACK_TEXT)
    private @Nullable String fallbackText;

    @UriParam(label = "producer", description = Statements.REFRESH_INTERVAL)
    private @Nullable Duration refreshInterval;

    protected KeepingEndpoint(String uri, DeviceComponent component, DeviceType<C> type) {
        super(uri, component, type);
    }

    @Override
    protected void validate() {
        super.validate();
        Statements.checkTimes(validFor, refreshInterval);
        if (validFor == null && fallbackText != null && !isDisplay()) {
            throw new IllegalArgumentException("fallbackText needs validFor");
        }
    }

    @Override
    protected Settings settings() {
        return super.settings().with(LayeredDriver.REFRESH_INTERVAL, refreshInterval);
    }

    /**
     * The validity of a statement made now, with its fallback as the typesetter sets it; null if it holds for good.
     *
     * @deprecated Extend {@link LayeredEndpoint}, whose {@code state} applies {@code validFor} and
     *     {@code fallbackText}.
     */
    @Deprecated(since = "1.2.0")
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
