package io.github.camelserial.timetable;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.endpoint.ComponentOptions;
import io.github.camelserial.common.endpoint.UriOptions;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.fetch.Deadlines;
import io.github.camelserial.timetable.fetch.Fetcher;
import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.source.Services;
import io.github.camelserial.timetable.source.Sources;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ScheduledExecutorService;
import javax.net.ssl.SSLContext;
import org.apache.camel.Endpoint;
import org.apache.camel.SSLContextParametersAware;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.spi.ExecutorServiceManager;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives the next departures of a stop. Its endpoints share their sources, and a fixed number of threads. */
@Component("timetable")
public class TimetableComponent extends DefaultComponent implements SSLContextParametersAware {

    private static final Logger LOG = LoggerFactory.getLogger(TimetableComponent.class);

    /** For the pools that fetch and that emit. A thread is held by a slow server or by a route that blocks. */
    private static final int THREADS = 8;

    @Metadata(label = "security", description = "The trust and the keys for HTTPS feeds. By default the JVM's.")
    private @Nullable SSLContextParameters sslContextParameters;

    @Metadata(
            label = "security",
            defaultValue = "false",
            description = "Whether the context's global SSL parameters serve where sslContextParameters is not set.")
    private boolean useGlobalSslContextParameters;

    private final Map<SSLContextParameters, SSLContext> tlsContexts = new HashMap<>();
    private InstantSource clock = InstantSource.system();
    private Notes notes = new Log();
    private @Nullable Shared shared;

    /** What exists from the first endpoint until the component stops. */
    private record Shared(Sources sources, Services services, Watches watches, ScheduledExecutorService timer) {}

    /** Counts time by another clock than the system's. Call it before the first endpoint is made. */
    @Internal
    public void useClock(InstantSource clock) {
        this.clock = clock;
    }

    /** Sends progress and warnings there instead of to the log. Call it before the first endpoint is made. */
    @Internal
    public void useNotes(Notes notes) {
        this.notes = notes;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        TimetableEndpoint endpoint = new TimetableEndpoint(uri, this);
        endpoint.setSource(remaining);
        // A template's placeholder leaves an option empty where it means to leave it out. Only a word can be empty.
        parameters
                .entrySet()
                .removeIf(option ->
                        "".equals(option.getValue()) && !option.getKey().endsWith("Text"));
        UriOptions.convert(endpoint, parameters);
        setProperties(endpoint, parameters);
        UriOptions.refuseUnknown(uri, parameters);
        endpoint.announce();
        return endpoint;
    }

    Sources sources() {
        return shared().sources();
    }

    Watches watches() {
        return shared().watches();
    }

    synchronized void withdraw(TimetableEndpoint endpoint) {
        if (shared != null) {
            shared.sources().withdraw(endpoint);
        }
    }

    private synchronized Shared shared() {
        if (shared == null) {
            SSLContext tls =
                    tls(sslContextParameters == null ? retrieveGlobalSslContextParameters() : sslContextParameters);
            Watches watches = new Watches(pool("timetable", THREADS));
            ScheduledExecutorService timer = pool("timetable-deadline", 1);
            Deadlines deadlines = new Deadlines(timer);
            Services services = new Services(
                    new Fetcher(deadlines, tls),
                    pool("timetable-fetch", THREADS),
                    deadlines,
                    clock,
                    notes,
                    (name, condition) ->
                            SourceHealthCheck.register(HealthCheckRegistry.get(getCamelContext()), name, condition),
                    watches::lookSoon);
            shared = new Shared(new Sources(services), services, watches, timer);
        }
        return shared;
    }

    /** A pool by the profile of that name, if the application has one. */
    private ScheduledExecutorService pool(String name, int size) {
        ExecutorServiceManager threads = getCamelContext().getExecutorServiceManager();
        ThreadPoolProfile stated = threads.getThreadPoolProfile(name);
        ThreadPoolProfile profile = stated == null ? new ThreadPoolProfile(name) : stated.clone();
        profile.setPoolSize(Objects.requireNonNullElse(profile.getPoolSize(), size));
        // Each consumer and feed plans only its next step, and would stop for good if a full queue refused that.
        profile.setMaxQueueSize(-1);
        return threads.newScheduledThreadPool(this, name, profile);
    }

    /** Endpoints with the same parameters get the same context, and so can share their feeds. */
    synchronized @Nullable SSLContext tls(@Nullable SSLContextParameters parameters) {
        return parameters == null ? null : tlsContexts.computeIfAbsent(parameters, this::newTls);
    }

    private SSLContext newTls(SSLContextParameters parameters) {
        try {
            return parameters.createSSLContext(getCamelContext());
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("the timetable's SSL parameters are unusable: " + e.getMessage(), e);
        }
    }

    @Override
    protected void doBuild() throws Exception {
        super.doBuild();
        ComponentOptions.bind(this);
    }

    @Override
    protected void doStop() throws Exception {
        Shared stopped;
        synchronized (this) {
            stopped = shared;
            shared = null;
            tlsContexts.clear();
        }
        if (stopped != null) {
            ExecutorServiceManager threads = getCamelContext().getExecutorServiceManager();
            threads.shutdownNow(stopped.watches().threads);
            threads.shutdownNow(stopped.services().threads());
            threads.shutdownNow(stopped.timer());
            stopped.services().deadlines().close();
            stopped.services().fetcher().close();
        }
        super.doStop();
    }

    public @Nullable SSLContextParameters getSslContextParameters() {
        return sslContextParameters;
    }

    /** Call it before the first endpoint is made. */
    public void setSslContextParameters(@Nullable SSLContextParameters sslContextParameters) {
        this.sslContextParameters = sslContextParameters;
    }

    @Override
    public boolean isUseGlobalSslContextParameters() {
        return useGlobalSslContextParameters;
    }

    /** Call it before the first endpoint is made. */
    @Override
    public void setUseGlobalSslContextParameters(boolean useGlobalSslContextParameters) {
        this.useGlobalSslContextParameters = useGlobalSslContextParameters;
    }

    private static final class Log implements Notes {

        @Override
        public void info(String message) {
            LOG.info("{}", Names.printable(message));
        }

        @Override
        public void warn(String message) {
            LOG.warn("{}", Names.printable(message));
        }
    }
}
