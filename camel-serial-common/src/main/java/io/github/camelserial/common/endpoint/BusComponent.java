package io.github.camelserial.common.endpoint;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.PropertyConfigurer;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;

/** The base of the components: it makes an endpoint of a URI, and checks every option before a route starts. */
public abstract class BusComponent extends DefaultComponent {
    /** The description of an option whose setter calls {@link #putDefault}. */
    protected static final String FOR_ENDPOINTS =
            "The endpoints' option of this name, wherever a URI does not state it.";

    private final Map<String, Object> defaults = new ConcurrentHashMap<>();

    /** An endpoint with no option set. */
    protected abstract BusEndpoint newEndpoint(String uri);

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        BusEndpoint endpoint = newEndpoint(uri);
        endpoint.setBus(remaining);
        setProperties(endpoint, new HashMap<>(defaults));
        UriOptions.convert(endpoint, parameters);
        setProperties(endpoint, parameters);
        UriOptions.refuseUnknown(uri, parameters);
        endpoint.validate();
        return endpoint;
    }

    @Override
    protected void doBuild() throws Exception {
        super.doBuild();
        ComponentOptions.bind(this);
    }

    @Override
    public @Nullable PropertyConfigurer getComponentPropertyConfigurer() {
        return ComponentOptions.strict(super.getComponentPropertyConfigurer());
    }

    /** Gives an option to the endpoints that are made from now on, unless their URI states it. Null takes it back. */
    protected final void putDefault(String option, @Nullable Object value) {
        defaults.compute(option, (name, former) -> value);
    }

    /** What {@link #putDefault} was given, or null. */
    protected final <T> @Nullable T defaultOf(String option, Class<T> type) {
        return type.cast(defaults.get(option));
    }

    public @Nullable Duration getTimeout() {
        return defaultOf("timeout", Duration.class);
    }

    @Metadata(description = FOR_ENDPOINTS)
    public void setTimeout(@Nullable Duration timeout) {
        putDefault("timeout", timeout);
    }

    public @Nullable Integer getRetries() {
        return defaultOf("retries", Integer.class);
    }

    @Metadata(defaultValue = "2", description = FOR_ENDPOINTS)
    public void setRetries(@Nullable Integer retries) {
        putDefault("retries", retries);
    }

    public @Nullable Duration getGuardTime() {
        return defaultOf("guardTime", Duration.class);
    }

    @Metadata(label = "advanced", description = FOR_ENDPOINTS)
    public void setGuardTime(@Nullable Duration guardTime) {
        putDefault("guardTime", guardTime);
    }

    public @Nullable Boolean getJson() {
        return defaultOf("json", Boolean.class);
    }

    @Metadata(defaultValue = "false", description = FOR_ENDPOINTS)
    public void setJson(@Nullable Boolean json) {
        putDefault("json", json);
    }

    public @Nullable Boolean getBlockWhenFull() {
        return defaultOf("blockWhenFull", Boolean.class);
    }

    @Metadata(label = "producer", defaultValue = "false", description = FOR_ENDPOINTS)
    public void setBlockWhenFull(@Nullable Boolean blockWhenFull) {
        putDefault("blockWhenFull", blockWhenFull);
    }
}
