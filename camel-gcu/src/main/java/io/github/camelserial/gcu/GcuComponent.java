package io.github.camelserial.gcu;

import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.common.endpoint.WaitFor;
import io.github.camelserial.common.layout.Overflow;
import java.time.Duration;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

/** Shows text on GCU passenger signs. */
@Component("gcu")
public class GcuComponent extends DeviceComponent {
    @Override
    protected GcuEndpoint newEndpoint(String uri) {
        return new GcuEndpoint(uri, this);
    }

    @Override
    @Metadata(defaultValue = "300ms", description = FOR_ENDPOINTS)
    public void setTimeout(@Nullable Duration timeout) {
        super.setTimeout(timeout);
    }

    @Override
    @Metadata(
            label = "producer",
            defaultValue = "delivered",
            enums = "delivered,accepted,queued",
            description = FOR_ENDPOINTS)
    public void setWaitFor(@Nullable WaitFor waitFor) {
        super.setWaitFor(waitFor);
    }

    public @Nullable Duration getPollInterval() {
        return defaultOf("pollInterval", Duration.class);
    }

    @Metadata(defaultValue = "1s", description = FOR_ENDPOINTS)
    public void setPollInterval(@Nullable Duration pollInterval) {
        putDefault("pollInterval", pollInterval);
    }

    public @Nullable Object getLink() {
        return defaultOf("link", Object.class);
    }

    @Metadata(defaultValue = "mis1", enums = "mis1,din-a,din-c,din-d", description = FOR_ENDPOINTS)
    public void setLink(@Nullable Object link) {
        putDefault("link", link);
    }

    public @Nullable Boolean getAcknowledge() {
        return defaultOf("acknowledge", Boolean.class);
    }

    @Metadata(defaultValue = "true", description = FOR_ENDPOINTS)
    public void setAcknowledge(@Nullable Boolean acknowledge) {
        putDefault("acknowledge", acknowledge);
    }

    public @Nullable Integer getBroadcastAddress() {
        return defaultOf("broadcastAddress", Integer.class);
    }

    @Metadata(description = FOR_ENDPOINTS)
    public void setBroadcastAddress(@Nullable Integer broadcastAddress) {
        putDefault("broadcastAddress", broadcastAddress);
    }

    public @Nullable Duration getHostTimeout() {
        return defaultOf("hostTimeout", Duration.class);
    }

    @Metadata(description = FOR_ENDPOINTS)
    public void setHostTimeout(@Nullable Duration hostTimeout) {
        putDefault("hostTimeout", hostTimeout);
    }

    public @Nullable Duration getVerifyInterval() {
        return defaultOf("verifyInterval", Duration.class);
    }

    @Metadata(description = FOR_ENDPOINTS)
    public void setVerifyInterval(@Nullable Duration verifyInterval) {
        putDefault("verifyInterval", verifyInterval);
    }

    public @Nullable Integer getLines() {
        return defaultOf("lines", Integer.class);
    }

    @Metadata(description = FOR_ENDPOINTS)
    public void setLines(@Nullable Integer lines) {
        putDefault("lines", lines);
    }

    public @Nullable Integer getWidth() {
        return defaultOf("width", Integer.class);
    }

    @Metadata(description = FOR_ENDPOINTS)
    public void setWidth(@Nullable Integer width) {
        putDefault("width", width);
    }

    public @Nullable String getFont() {
        return defaultOf("font", String.class);
    }

    @Metadata(description = FOR_ENDPOINTS)
    public void setFont(@Nullable String font) {
        putDefault("font", font);
    }

    public @Nullable Overflow getOverflow() {
        return defaultOf("overflow", Overflow.class);
    }

    @Metadata(label = "producer", defaultValue = "report", enums = "report,shorten,wrap", description = FOR_ENDPOINTS)
    public void setOverflow(@Nullable Overflow overflow) {
        putDefault("overflow", overflow);
    }

    public @Nullable String getCharset() {
        return defaultOf("charset", String.class);
    }

    @Metadata(label = "advanced", description = FOR_ENDPOINTS)
    public void setCharset(@Nullable String charset) {
        putDefault("charset", charset);
    }

    public @Nullable String getSymbols() {
        return defaultOf("symbols", String.class);
    }

    @Metadata(label = "advanced", description = FOR_ENDPOINTS)
    public void setSymbols(@Nullable String symbols) {
        putDefault("symbols", symbols);
    }
}
