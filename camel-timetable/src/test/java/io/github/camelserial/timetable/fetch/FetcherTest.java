package io.github.camelserial.timetable.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.camelserial.timetable.model.FeedException;
import io.github.camelserial.timetable.testkit.FeedServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class FetcherTest {

    private static final Fetcher.Request REQUEST =
            new Fetcher.Request("*/*", Validators.NONE, Duration.ofSeconds(2), Duration.ofSeconds(2));

    @AutoClose
    private final FeedServer server = new FeedServer();

    @AutoClose("shutdownNow")
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    @AutoClose
    private final Fetcher fetcher = new Fetcher(new Deadlines(timer), null, new SystemDefaultDnsResolver() {
        @Override
        public InetAddress[] resolve(String host) throws UnknownHostException {
            return new InetAddress[] {InetAddress.getByName("127.0.0.2"), InetAddress.getByName("127.0.0.1")};
        }
    });

    private String read() throws FeedException {
        return fetcher.read(
                        Location.of(server.url().replace("127.0.0.1", "localhost"), "", Map.of()),
                        REQUEST,
                        in -> new String(in.readAllBytes(), UTF_8))
                .content();
    }

    private ServerSocket firstAddress() throws IOException {
        return new ServerSocket(URI.create(server.url()).getPort(), 1, InetAddress.getByName("127.0.0.2"));
    }

    /** Linux drops connection attempts once a socket's backlog is full, as a dead router does. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aHostsSecondAddressIsTriedWithinTheTimeout() throws IOException {
        server.serve("rows".getBytes(UTF_8));
        try (ServerSocket silent = firstAddress();
                Socket one = new Socket(silent.getInetAddress(), silent.getLocalPort());
                Socket two = new Socket(silent.getInetAddress(), silent.getLocalPort())) {
            assertThat(List.of(one, two)).allMatch(Socket::isConnected);
            assertThat(read()).isEqualTo("rows");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void afterAnAddressHasConnectedAndSaidNothingTheNextComesFirst() throws IOException {
        server.serve("rows".getBytes(UTF_8));
        try (ServerSocket silent = firstAddress()) {
            assertThat(silent.isBound()).isTrue();
            assertThatThrownBy(this::read).isInstanceOf(FeedException.class);
            assertThat(read()).isEqualTo("rows");
        }
    }

    @Test
    void retryAfterMayBeADate() {
        String later = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(10));
        server.answer(request -> FeedServer.send(request, 503, new byte[0], "Retry-After", later));

        assertThat(catchThrowableOfType(FeedException.class, this::read).pause())
                .isBetween(Duration.ofMinutes(8), Duration.ofMinutes(11));
    }
}
