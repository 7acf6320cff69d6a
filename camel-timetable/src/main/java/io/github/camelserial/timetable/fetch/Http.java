package io.github.camelserial.timetable.fetch;

import io.github.camelserial.timetable.model.FeedException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;

/** Requests with Apache HttpClient, which follows redirects and undoes gzip. */
final class Http {

    private static final String ORIGIN = Http.class.getName();
    private static final int MOST_REDIRECTS = 10;
    private static final int MOST_CONNECTIONS = 64;

    private final Deadlines deadlines;
    private final Addresses addresses;
    private final CloseableHttpClient client;

    Http(Deadlines deadlines, @Nullable SSLContext tls, DnsResolver dns) {
        addresses = new Addresses(dns);
        this.deadlines = deadlines;
        client = HttpClients.custom()
                .useSystemProperties()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .useSystemProperties()
                        .setDnsResolver(addresses)
                        .setTlsSocketStrategy(tls == null ? null : new DefaultClientTlsStrategy(tls))
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(Http1Config.custom()
                                        .setMaxLineLength(1 << 16)
                                        .setMaxHeaderCount(200)
                                        .build())
                                .build())
                        .setMaxConnPerRoute(MOST_CONNECTIONS)
                        .setMaxConnTotal(MOST_CONNECTIONS)
                        .build())
                // Servers and routers drop a connection that idles between two polls.
                .setConnectionReuseStrategy((request, response, context) -> false)
                .disableAutomaticRetries()
                .disableCookieManagement()
                .setUserAgent("camel-timetable")
                .addRequestInterceptorLast((request, entity, context) -> sign(request, HttpClientContext.cast(context)))
                .build();
    }

    /** The server that a request began with, and the headers that are for it alone. */
    private record Origin(URI uri, Map<String, String> headers) {

        /** The same host and port, or the step from HTTP to HTTPS on the usual ones. */
        boolean is(HttpHost target) {
            boolean secure = target.getSchemeName().equalsIgnoreCase("https");
            boolean wasSecure = uri.getScheme().equalsIgnoreCase("https");
            int port = uri.getPort() >= 0 ? uri.getPort() : wasSecure ? 443 : 80;
            return target.getHostName().equalsIgnoreCase(hostName())
                    && (secure == wasSecure
                            ? target.getPort() == port
                            : secure && port == 80 && target.getPort() == 443);
        }

        private String hostName() {
            return uri.getAuthority().replaceAll("^.*@|:\\d*$|[\\[\\]]", "");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    <T> Fetcher.@Nullable Fetched<T> send(Location location, Fetcher.Request request, Fetcher.Parser<T> parser)
            throws IOException {
        URI uri = location.uri();
        Origin origin = new Origin(uri, headers(location, uri));
        HttpUriRequestBase call = call(origin, request);
        HttpClientContext context = HttpClientContext.create();
        context.setAttribute(ORIGIN, origin);
        CompletableFuture<Boolean> begun = cancelAfter(request.timeout(), call);
        CompletableFuture<Boolean> ended = cancelAfter(request.deadline(), call);
        try (ClassicHttpResponse response = client.executeOpen(null, call, context)) {
            begun.complete(true);
            try {
                return read(response, request, parser);
            } finally {
                // Closing alone would read whatever is left.
                call.cancel();
            }
        } catch (IOException | IllegalStateException e) {
            if (!begun.getNow(true) || e instanceof SocketTimeoutException) {
                addresses.failed(origin.hostName());
            }
            if (!ended.getNow(true) || !begun.getNow(true) || e instanceof SocketTimeoutException) {
                throw Pace.late(ended.getNow(true) ? request.timeout() : request.deadline());
            }
            throw e;
        } finally {
            begun.complete(true);
            ended.complete(true);
        }
    }

    /** Each of the host's addresses gets its share of the time to connect. Only the older setting holds for one request. */
    @SuppressWarnings("deprecation")
    private HttpUriRequestBase call(Origin origin, Fetcher.Request request) {
        String url = origin.uri().toString().replaceFirst("//[^/?#]*@", "//");
        Fetcher.Post post = request.post();
        HttpUriRequestBase call = post == null ? new HttpGet(url) : new HttpPost(url);
        call.setHeader(HttpHeaders.ACCEPT, request.accept());
        if (post != null) {
            call.setEntity(new ByteArrayEntity(post.body().getBytes(StandardCharsets.UTF_8), null));
            post.headers().forEach(call::setHeader);
        } else if (!request.known().etag().isEmpty()) {
            call.setHeader(HttpHeaders.IF_NONE_MATCH, request.known().etag());
        } else if (!request.known().lastModified().isEmpty()) {
            call.setHeader(HttpHeaders.IF_MODIFIED_SINCE, request.known().lastModified());
        }
        long timeout = request.timeout().toMillis();
        call.setConfig(RequestConfig.custom()
                .setMaxRedirects(MOST_REDIRECTS)
                // A posted request may hold a key, which is for this server alone.
                .setRedirectsEnabled(post == null)
                .setProtocolUpgradeEnabled(false)
                .setConnectTimeout(Math.max(1, timeout / addresses.count(origin.hostName())), TimeUnit.MILLISECONDS)
                .setResponseTimeout(timeout, TimeUnit.MILLISECONDS)
                .build());
        return call;
    }

    private static <T> Fetcher.@Nullable Fetched<T> read(
            ClassicHttpResponse response, Fetcher.Request request, Fetcher.Parser<T> parser) throws IOException {
        if (response.getCode() == HttpStatus.SC_NOT_MODIFIED && !request.known().equals(Validators.NONE)) {
            return null;
        } else if (response.getCode() != HttpStatus.SC_OK && !isSoapFault(response, request)) {
            throw refusal(response);
        }
        HttpEntity body = response.getEntity();
        return new Fetcher.Fetched<>(
                parser.parse(body == null ? InputStream.nullInputStream() : body.getContent()), validators(response));
    }

    /** It comes with status 500, and its reader reports it in the server's words. */
    private static boolean isSoapFault(ClassicHttpResponse response, Fetcher.Request request) {
        return request.post() != null
                && response.getCode() == HttpStatus.SC_INTERNAL_SERVER_ERROR
                && header(response, HttpHeaders.CONTENT_TYPE).matches("(?i)|.*xml.*")
                && response.getEntity() != null
                && response.getEntity().getContentLength() != 0;
    }

    /** A date counts by the server's own clock, which may differ from ours. */
    private static Duration retryAfter(ClassicHttpResponse response) {
        String stated = header(response, HttpHeaders.RETRY_AFTER);
        if (stated.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(stated));
        }
        Instant then = DateUtils.parseStandardDate(stated);
        Instant now = Objects.requireNonNullElseGet(
                DateUtils.parseStandardDate(header(response, HttpHeaders.DATE)), Instant::now);
        return then == null || then.isBefore(now) ? Duration.ZERO : Duration.between(now, then);
    }

    private static FeedException refusal(ClassicHttpResponse response) {
        int status = response.getCode();
        boolean wantsKey = status == HttpStatus.SC_UNAUTHORIZED || status == HttpStatus.SC_FORBIDDEN;

        return new FeedException(
                "is unreachable (HTTP status " + status + (wantsKey ? ": the key is missing or refused)" : ")"),
                retryAfter(response));
    }

    private static String header(ClassicHttpResponse response, String name) {
        return response.containsHeader(name) ? response.getFirstHeader(name).getValue() : "";
    }

    /** A time in whole seconds tells versions apart only once that second is over. */
    private static Validators validators(ClassicHttpResponse response) {
        String modified = header(response, HttpHeaders.LAST_MODIFIED);
        return new Validators(
                header(response, HttpHeaders.ETAG),
                modified.equals(header(response, HttpHeaders.DATE)) ? "" : modified);
    }

    /** Turns false, and ends the request, unless it is completed within that time. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private CompletableFuture<Boolean> cancelAfter(Duration limit, HttpUriRequestBase call) {
        CompletableFuture<Boolean> inTime = deadlines.within(limit);
        inTime.thenAccept(kept -> {
            if (!kept) {
                call.cancel();
            }
        });
        return inTime;
    }

    private static Map<String, String> headers(Location location, URI uri) {
        Map<String, String> headers = new HashMap<>(location.headers());
        if (uri.getUserInfo() != null) {
            byte[] credentials = uri.getUserInfo().getBytes(StandardCharsets.UTF_8);
            headers.putIfAbsent(
                    HttpHeaders.AUTHORIZATION, "Basic " + Base64.getEncoder().encodeToString(credentials));
        }
        return headers;
    }

    /** Runs for each hop, since a redirect copies the request before it. */
    private static void sign(org.apache.hc.core5.http.HttpRequest request, HttpClientContext context) {
        if (context.getAttribute(ORIGIN) instanceof Origin origin) {
            boolean own = origin.is(context.getHttpRoute().getTargetHost())
                    && !request.getMethod().equals("CONNECT");
            origin.headers().forEach(own ? request::setHeader : (name, value) -> request.removeHeaders(name));
        }
    }

    void close() {
        client.close(CloseMode.IMMEDIATE);
    }
}
