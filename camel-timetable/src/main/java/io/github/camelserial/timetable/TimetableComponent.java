package io.github.camelserial.timetable;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.endpoint.UriOptions;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.fetch.Fetcher;
import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.source.Sources;
import io.github.camelserial.timetable.source.Surroundings;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.camel.Endpoint;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.spi.ExecutorServiceManager;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives the next departures of a stop. Its endpoints share their sources, and a fixed number of threads. */
@Component("timetable")
public class TimetableComponent extends DefaultComponent {

    private static final Logger LOG = LoggerFactory.getLogger(TimetableComponent.class);

    /** For each of the two pools. A thread is held by a slow server or by a route that blocks. */
    private static final int THREADS = 8;

    private InstantSource clock = InstantSource.system();
    private Notes notes = new Log();
    private @Nullable Shared shared;

    /** What exists from the first endpoint until the component stops. */
    private record Shared(Sources sources, Surroundings surroundings, ScheduledExecutorService consumers) {}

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
        validateParameters(uri, parameters, null);
        endpoint.announce();
        return endpoint;
    }

    Sources sources() {
        return shared().sources();
    }

    ScheduledExecutorService consumerThreads() {
        return shared().consumers();
    }

    synchronized void withdraw(TimetableEndpoint endpoint) {
        if (shared != null) {
            shared.sources().withdraw(endpoint);
        }
    }

    private synchronized Shared shared() {
        if (shared == null) {
            ExecutorServiceManager threads = getCamelContext().getExecutorServiceManager();
            Surroundings surroundings = new Surroundings(
                    new Fetcher(),
                    threads.newScheduledThreadPool(this, "timetable-fetch", THREADS),
                    clock,
                    notes,
                    (name, condition) ->
                            SourceHealthCheck.register(HealthCheckRegistry.get(getCamelContext()), name, condition));
            shared = new Shared(
                    new Sources(surroundings),
                    surroundings,
                    threads.newScheduledThreadPool(this, "timetable", THREADS));
        }
        return shared;
    }

    @Override
    protected void doStop() throws Exception {
        Shared stopped;
        synchronized (this) {
            stopped = shared;
            shared = null;
        }
        if (stopped != null) {
            ExecutorServiceManager threads = getCamelContext().getExecutorServiceManager();
            threads.shutdownNow(stopped.consumers());
            threads.shutdownNow(stopped.surroundings().threads());
            stopped.surroundings().fetcher().close();
        }
        super.doStop();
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
