package io.github.camelserial.timetable;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.siri.RequestStyle;
import io.github.camelserial.timetable.source.Order;
import io.github.camelserial.timetable.source.Timing;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;

/** The options of a {@code timetable} endpoint that say how its data is fetched. */
@UriParams
public class SourceOptions {

    @UriParam(defaultValue = "gtfs", enums = "gtfs,siri", description = "What the source holds.")
    private SourceFormat format = SourceFormat.GTFS;

    @UriParam(
            secret = true,
            description =
                    "Files or URLs with live data, separated by commas: GTFS-Realtime, or SIRI Estimated Timetable or Situation Exchange.")
    private @Nullable String realtime;

    @UriParam(
            description =
                    "Starts the clock at this local time, such as 2025-03-15T07:00, to try a feed of another day.")
    private @Nullable String at;

    @UriParam(
            description =
                    "For SIRI, the stop's zone. By default the offset of its times, or the host's zone if they are in UTC or have none.")
    private @Nullable String timeZone;

    @UriParam(
            defaultValue = "get",
            enums = "get,post,soap",
            description = "How a SIRI server is asked: by its URL alone, or with a request for each stop.")
    private RequestStyle request = RequestStyle.GET;

    @UriParam(
            label = "security",
            secret = true,
            description = "Who asks, in a request by post or soap. It is often the key. By default camel-timetable.")
    private @Nullable String requestorRef;

    @UriParam(
            description =
                    "For SIRI, a GTFS zip file, folder or URL with the names of lines and stops that the server does not give.")
    private @Nullable String names;

    @UriParam(
            label = "security",
            description = "The trust and the keys for this endpoint's HTTPS feeds. By default the component's.")
    private @Nullable SSLContextParameters sslContextParameters;

    @UriParam(defaultValue = "20s", description = "How often live data is read.")
    private Duration pollInterval = Duration.ofSeconds(20);

    @UriParam(defaultValue = "1h", description = "How often a timetable's URL is asked for a newer one.")
    private Duration refreshInterval = Duration.ofHours(1);

    @UriParam(
            defaultValue = "30s",
            description = "How long the whole transfer of live data may take, and a timetable's server may be silent.")
    private Duration timeout = Duration.ofSeconds(30);

    @UriParam(
            label = "advanced",
            description =
                    "The folder for the last good copy of a timetable from a URL. By default camel-timetable in the user's cache folder.")
    private @Nullable String cache;

    @UriParam(
            label = "security",
            secret = true,
            description = "Request headers for the source's URL, such as RAW(X-Api-Key: abc), separated by commas.")
    private @Nullable String secretHeaders;

    @UriParam(label = "security", secret = true, description = "A query to add to the source's URL.")
    private @Nullable String secretQuery;

    @UriParam(
            label = "security",
            secret = true,
            description = "Request headers for all realtime URLs, in the same form.")
    private @Nullable String realtimeSecretHeaders;

    @UriParam(label = "security", secret = true, description = "A query to add to all realtime URLs.")
    private @Nullable String realtimeSecretQuery;

    /** Checks the options. */
    Order order(String source, Query query, @Nullable SSLContext tls) {
        boolean siri = format == SourceFormat.SIRI;
        List<Location> feeds = OptionList.split(realtime).stream()
                .map(address -> location(address, realtimeSecretQuery, realtimeSecretHeaders)
                        .withTls(tls))
                .distinct()
                .toList();
        if (siri && !feeds.isEmpty()) {
            throw new IllegalArgumentException("realtime is for GTFS; SIRI brings its own predictions");
        } else if (!siri && timeZone != null) {
            throw new IllegalArgumentException("timeZone is for SIRI; a GTFS feed states its own");
        } else if (!siri && query.stops().isEmpty()) {
            throw new IllegalArgumentException("stop is missing: give a stop's id or name");
        }
        return new Order(
                location(source, secretQuery, secretHeaders).withTls(tls),
                siri(source, query, tls),
                feeds,
                query,
                at == null ? null : localTime(at),
                cache == null ? null : Path.of(cache),
                new Timing(positive("pollInterval", pollInterval), positive("timeout", timeout)),
                new Timing(positive("refreshInterval", refreshInterval), timeout));
    }

    private Order.@Nullable Siri siri(String source, Query query, @Nullable SSLContext tls) {
        if (format != SourceFormat.SIRI) {
            if (request != RequestStyle.GET || requestorRef != null || names != null) {
                throw new IllegalArgumentException("request, requestorRef and names are for format=siri");
            }
            return null;
        } else if (request != RequestStyle.GET && (query.stops().isEmpty() || !Location.isUrl(source))) {
            throw new IllegalArgumentException("request=" + Names.of(request)
                    + " needs the server's URL as the source, and as stop the MonitoringRef to ask for");
        } else if (request == RequestStyle.GET && requestorRef != null) {
            throw new IllegalArgumentException(
                    "requestorRef is for request=post or soap; with get, add it to the URL by secretQuery");
        }
        return new Order.Siri(
                timeZone == null ? null : zone(timeZone),
                request,
                requestorRef == null || requestorRef.isBlank() ? "camel-timetable" : requestorRef.strip(),
                names == null ? null : location(names, null, null).withTls(tls));
    }

    static Duration positive(String name, Duration time) {
        if (Check.time(name, time).toMillis() == 0) {
            throw new IllegalArgumentException(name + " must be 1 ms or more");
        }
        return time;
    }

    private static Location location(String address, @Nullable String query, @Nullable String headers) {
        Map<String, String> texts = new HashMap<>();
        for (String header : OptionList.split(headers)) {
            String[] parts = header.split("\\s*:\\s*", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(
                        "request headers must be NAME: VALUE, with \\, for a comma in a value");
            }
            texts.put(parts[0], parts[1]);
        }
        return Location.of(address, Objects.requireNonNullElse(query, ""), texts);
    }

    private static LocalDateTime localTime(String text) {
        try {
            LocalDateTime time = LocalDateTime.parse(text.strip().replace(' ', 'T'));
            Check.range("the year of at", time.getYear(), 1, 9999);
            return time;
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "at must be a local time such as 2025-03-15T07:00, but is " + Names.quote(text), e);
        }
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text.strip());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "timeZone must be a zone such as Europe/Berlin, but is " + Names.quote(text), e);
        }
    }

    public SourceFormat getFormat() {
        return format;
    }

    public void setFormat(SourceFormat format) {
        this.format = format;
    }

    public @Nullable String getRealtime() {
        return realtime;
    }

    public void setRealtime(@Nullable String realtime) {
        this.realtime = realtime;
    }

    public @Nullable String getAt() {
        return at;
    }

    public void setAt(@Nullable String at) {
        this.at = at;
    }

    public @Nullable String getTimeZone() {
        return timeZone;
    }

    public void setTimeZone(@Nullable String timeZone) {
        this.timeZone = timeZone;
    }

    public Duration getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(Duration pollInterval) {
        this.pollInterval = pollInterval;
    }

    public Duration getRefreshInterval() {
        return refreshInterval;
    }

    public void setRefreshInterval(Duration refreshInterval) {
        this.refreshInterval = refreshInterval;
    }

    public Duration getTimeout() {
        return timeout;
    }

    public void setTimeout(Duration timeout) {
        this.timeout = timeout;
    }

    public @Nullable String getCache() {
        return cache;
    }

    public void setCache(@Nullable String cache) {
        this.cache = cache;
    }

    public @Nullable String getSecretHeaders() {
        return secretHeaders;
    }

    public void setSecretHeaders(@Nullable String secretHeaders) {
        this.secretHeaders = secretHeaders;
    }

    public @Nullable String getSecretQuery() {
        return secretQuery;
    }

    public void setSecretQuery(@Nullable String secretQuery) {
        this.secretQuery = secretQuery;
    }

    public @Nullable String getRealtimeSecretHeaders() {
        return realtimeSecretHeaders;
    }

    public void setRealtimeSecretHeaders(@Nullable String realtimeSecretHeaders) {
        this.realtimeSecretHeaders = realtimeSecretHeaders;
    }

    public @Nullable String getRealtimeSecretQuery() {
        return realtimeSecretQuery;
    }

    public void setRealtimeSecretQuery(@Nullable String realtimeSecretQuery) {
        this.realtimeSecretQuery = realtimeSecretQuery;
    }

    public RequestStyle getRequest() {
        return request;
    }

    public void setRequest(RequestStyle request) {
        this.request = request;
    }

    public @Nullable String getRequestorRef() {
        return requestorRef;
    }

    public void setRequestorRef(@Nullable String requestorRef) {
        this.requestorRef = requestorRef;
    }

    public @Nullable String getNames() {
        return names;
    }

    public void setNames(@Nullable String names) {
        this.names = names;
    }

    public @Nullable SSLContextParameters getSslContextParameters() {
        return sslContextParameters;
    }

    public void setSslContextParameters(@Nullable SSLContextParameters sslContextParameters) {
        this.sslContextParameters = sslContextParameters;
    }
}
