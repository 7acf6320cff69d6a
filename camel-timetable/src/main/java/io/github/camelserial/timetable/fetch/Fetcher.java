package io.github.camelserial.timetable.fetch;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.FeedException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.ClientProtocolException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.jspecify.annotations.Nullable;

/** Reads files and URLs. Closing it ends the transfers that are under way. */
@Internal
public final class Fetcher implements AutoCloseable {

    private static final int GZIP_MAGIC = 0x1f8b;

    private final Deadlines deadlines;
    private final @Nullable SSLContext tls;
    private final DnsResolver dns;
    private final Map<Optional<SSLContext>, Http> clients = new HashMap<>();

    /** Without {@code tls}, the JVM's trust store decides which servers are trusted. */
    public Fetcher(Deadlines deadlines, @Nullable SSLContext tls) {
        this(deadlines, tls, SystemDefaultDnsResolver.INSTANCE);
    }

    Fetcher(Deadlines deadlines, @Nullable SSLContext tls, DnsResolver dns) {
        this.dns = dns;
        this.deadlines = deadlines;
        this.tls = tls;
    }

    /**
     * How to ask.
     *
     * @param known of the copy that the caller has
     * @param timeout for the server's answer to begin, and for it to pick up speed
     * @param deadline for the whole transfer, with its redirects and its reading
     * @param post null for a GET
     */
    public record Request(
            String accept,
            Validators known,
            Duration timeout,
            Duration deadline,
            @Nullable Post post) {
        public Request(String accept, Validators known, Duration timeout, Duration deadline) {
            this(accept, known, timeout, deadline, null);
        }
    }

    /** What is posted, in UTF-8. */
    public record Post(Map<String, String> headers, String body) {}

    /** What was read, and what tells it from the next version. */
    public record Fetched<T>(T content, Validators validators) {}

    /** Reads a stream, which it need not close. */
    public interface Parser<T> {
        T parse(InputStream in) throws IOException;
    }

    /** Null if the server says that the caller's copy is current. Content that is packed with gzip is unpacked. */
    public <T> @Nullable Fetched<T> read(Location location, Request request, Parser<T> parser) throws FeedException {
        Pace pace = new Pace(request);
        Parser<T> guarded = in -> parser.parse(pace.watch(unpacked(in)));
        try {
            return location.isUrl()
                    ? http(location).send(location, request, guarded)
                    : readFile(location.path(), guarded);
        } catch (FeedException e) {
            throw e;
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            throw new FeedException("is unreachable (" + reason(e) + ")");
        }
    }

    private static <T> Fetched<T> readFile(Path file, Parser<T> parser) throws IOException {
        // A pipe or a device might never end.
        if (!Files.isRegularFile(file)) {
            throw new FeedException("is unreachable (there is no such file)");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new Fetched<>(parser.parse(in), Validators.NONE);
        }
    }

    private static InputStream unpacked(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(2);
        int magic = in.read() << 8 | in.read();
        in.reset();
        return magic == GZIP_MAGIC ? new GZIPInputStream(in) : in;
    }

    /** In words of our own, since those of the exception may quote the URL. */
    private static String reason(Exception failure) {
        if (failure instanceof UnknownHostException) {
            return "its host is unknown";
        } else if (failure instanceof ConnectException) {
            return "the connection is refused";
        } else if (failure instanceof SSLException) {
            return "TLS fails: the server's certificate may not be trusted, or it may want one of ours";
        } else if (failure instanceof AccessDeniedException) {
            return "no permission";
        } else if (failure instanceof ClientProtocolException) {
            return "too many redirects, or an answer that is not HTTP";
        }
        return failure instanceof IOException
                ? "the transfer broke off with " + failure.getClass().getSimpleName()
                : "its URL cannot be used";
    }

    private synchronized Http http(Location location) {
        return clients.computeIfAbsent(
                Optional.ofNullable(location.tls() != null ? location.tls() : tls),
                context -> new Http(deadlines, context.orElse(null), dns));
    }

    @Override
    public synchronized void close() {
        clients.values().forEach(Http::close);
        clients.clear();
    }
}
