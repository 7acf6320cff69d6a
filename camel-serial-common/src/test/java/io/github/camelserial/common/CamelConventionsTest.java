package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.common.testkit.SelfSigned;
import io.github.camelserial.common.testkit.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.builder.ThreadPoolProfileBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.main.Main;
import org.apache.camel.spi.EndpointServiceLocation;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

/** What users of Camel's own components expect of a bus. */
class CamelConventionsTest {
    private static final String ECHO = "serialbus:b?framing=fixedLength&length=1&hex=true&timeout=10s";

    private final CamelContext camel = new DefaultCamelContext();
    private final List<AutoCloseable> farEnds = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stop() throws Exception {
        camel.stop();
        for (AutoCloseable farEnd : farEnds) {
            farEnd.close();
        }
    }

    @Test
    void aDefaultHoldsUnlessTheUriSaysOtherwise() {
        set("camel.component.serialbus.guard-time", "40ms");
        set("camel.component.serialbus.json", "true");
        camel.start();

        SerialBusEndpoint plain = camel.getEndpoint("serialbus:b", SerialBusEndpoint.class);
        SerialBusEndpoint own = camel.getEndpoint("serialbus:b?guardtime=1s&json=false", SerialBusEndpoint.class);
        assertThat(List.of(plain.getGuardTime(), plain.isJson())).containsExactly(Duration.ofMillis(40), true);
        assertThat(List.of(own.getGuardTime(), own.isJson())).containsExactly(Duration.ofSeconds(1), false);
    }

    @Test
    void camelMainReadsADefaultAsAUriWould() {
        Main main = new Main();
        main.addProperty("camel.component.serialbus.guardTime", "1750us");
        main.start();
        try {
            assertThat(main.getCamelContext()
                            .getEndpoint("serialbus:b", SerialBusEndpoint.class)
                            .getGuardTime())
                    .isEqualTo(Duration.ofNanos(1_750_000));
        } finally {
            main.stop();
        }
    }

    @Test
    void aWrongDefaultIsNamed() {
        set("camel.component.serialbus.retries", "ten");
        camel.start();
        assertThatThrownBy(() -> camel.getEndpoint("serialbus:b"))
                .hasStackTraceContaining("camel.component.serialbus.retries");
    }

    @ParameterizedTest
    @EnumSource(value = PortKind.class, names = "SIM", mode = EnumSource.Mode.EXCLUDE)
    void theThreadsOfABusAreDaemonsFromCamelsFactory(PortKind kind) throws Exception {
        List<Thread> made = new CopyOnWriteArrayList<>();
        camel.getExecutorServiceManager().addThreadFactoryListener((source, factory) -> work -> {
            Thread thread = factory.newThread(work);
            thread.setDaemon(false);
            made.add(thread);
            return thread;
        });
        FarEnd farEnd = kind.open(bytes -> {});
        farEnds.add(farEnd);
        set("serialbus.b", farEnd.port());
        camel.start();
        camel.createProducerTemplate().sendBody("serialbus:b", "x");

        List<Thread> ofBus = made.stream()
                .filter(thread -> thread.getName().contains("- serial"))
                .toList();
        assertThat(ofBus).allMatch(Thread::isDaemon);
        assertThat(ofBus)
                .extracting(thread -> thread.getName().split(" - ")[1].split(" ")[0])
                .contains("serialbus-b", "serialbus-b-open")
                .contains(
                        farEnd.port().startsWith("serial:")
                                ? "serial-port-reader"
                                : farEnd.port().startsWith("listen:") ? "serial-port-listener" : "serialbus-b");
    }

    @Test
    void aProfileSizesAPool() throws Exception {
        camel.getExecutorServiceManager()
                .registerThreadPoolProfile(new ThreadPoolProfileBuilder("SerialBusEvent")
                        .poolSize(3)
                        .build());
        set("camel.component.serialbus.eventThreads", "1");
        set("serialbus.b", "sim:");
        CountDownLatch together = new CountDownLatch(3);
        CountDownLatch end = new CountDownLatch(1);
        for (int i = 0; i < 3; i++) {
            RouteBuilder.addRoutes(
                    camel,
                    route -> route.from("serialbus:b?events=portUp").process(event -> {
                        together.countDown();
                        end.await();
                    }));
        }
        camel.start();
        try {
            await().until(together::getCount, count -> count == 0);
        } finally {
            end.countDown();
        }
    }

    @Test
    void aPortThatKeepsHangingUpIsOneFailureForEachBridgedRoute() throws Exception {
        AtomicInteger connections = new AtomicInteger();
        ServerSocket server = serve(new ServerSocket(0, 10, InetAddress.getLoopbackAddress()), client -> {
            connections.incrementAndGet();
        });
        set("serialbus.b", "tcp://127.0.0.1:" + server.getLocalPort() + "?settle=0");
        List<Exception> early = failuresOf("serialbus:b?bridgeErrorHandler=true");
        List<Exception> unbridged = failuresOf("serialbus:b");
        camel.start();
        await().until(() -> connections.get() >= 4);
        List<Exception> late = failuresOf("serialbus:b?bridgeErrorHandler=true&events=sent");
        await().until(() -> !late.isEmpty());
        camel.stop();

        assertThat(early).singleElement().isInstanceOf(PortUnavailableException.class);
        assertThat(late).singleElement().isNotSameAs(early.get(0));
        assertThat(unbridged).isEmpty();
    }

    @Test
    void aPortWithTlsTakesTheGlobalParameters() throws Exception {
        SSLContext tls = useGlobalParameters();
        set("camel.component.serialbus.useGlobalSslContextParameters", "true");
        set("serialbus.b", echoServer(tls) + "&tls=true");
        camel.start();
        assertThat(camel.createProducerTemplate().requestBody(ECHO, "41")).isEqualTo("41");
    }

    @Test
    void theGlobalParametersServeOnlyOnRequest() throws Exception {
        set("serialbus.b", echoServer(useGlobalParameters()) + "&tls=true");
        camel.start();
        assertThatThrownBy(() -> camel.createProducerTemplate().requestBody(ECHO, "41"))
                .hasCauseInstanceOf(PortUnavailableException.class)
                .hasStackTraceContaining("certif");
    }

    @Test
    void aPlainPortStaysPlain() throws Exception {
        useGlobalParameters();
        set("camel.component.serialbus.useGlobalSslContextParameters", "true");
        set("serialbus.b", echo(new ServerSocket(0, 10, InetAddress.getLoopbackAddress())));
        camel.start();
        assertThat(camel.createProducerTemplate().requestBody(ECHO, "41")).isEqualTo("41");
    }

    @ParameterizedTest
    @CsvSource({
        "sim:?tls=true, applies only to tcp://",
        "tcp://127.0.0.1:1?tls=false&sslContextParameters=#x, tls=false contradicts",
        "listen://127.0.0.1:1?tls=true, needs a certificate"
    })
    void tlsThatCannotWorkIsRefused(String port, String problem) {
        set("serialbus.b", port);
        assertThatThrownBy(() -> SerialBusComponent.of(camel).bus("b")).hasMessageContaining(problem);
    }

    @Test
    void anEndpointNamesItsPortWithoutItsOptions() {
        set("serialbus.b", "listen://127.0.0.1:4001?id=secret");
        camel.start();

        EndpointServiceLocation known = (EndpointServiceLocation) camel.getEndpoint("serialbus:b");
        assertThat(known.getServiceUrl()).isEqualTo("listen://127.0.0.1:4001");
        assertThat(known.getServiceProtocol()).isEqualTo("listen");
        assertThat(known.getServiceMetadata()).isEqualTo(Map.of("bus", "b"));
        assertThat(((EndpointServiceLocation) camel.getEndpoint("serialbus:undefined")).getServiceUrl())
                .isNull();
        assertThat(SerialBusComponent.of(camel).usedBuses()).isEmpty();
    }

    private void set(String property, String value) {
        camel.getPropertiesComponent().addInitialProperty(property, value);
    }

    private List<Exception> failuresOf(String uri) throws Exception {
        List<Exception> failures = new CopyOnWriteArrayList<>();
        RouteBuilder.addRoutes(camel, route -> {
            route.onException(Exception.class)
                    .handled(true)
                    .process(failed -> failures.add(failed.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)));
            route.from(uri).process(event -> {});
        });
        return failures;
    }

    private SSLContext useGlobalParameters() throws Exception {
        SSLContext tls = SelfSigned.context(folder);
        camel.setSSLContextParameters(new SSLContextParameters() {
            @Override
            public SSLContext createSSLContext(CamelContext context) {
                return tls;
            }
        });
        return tls;
    }

    private String echoServer(SSLContext tls) throws IOException {
        return echo(tls.getServerSocketFactory().createServerSocket(0, 10, InetAddress.getLoopbackAddress()));
    }

    private String echo(ServerSocket server) {
        serve(server, client -> client.getInputStream().transferTo(client.getOutputStream()));
        return "tcp://127.0.0.1:" + server.getLocalPort() + "?settle=0&baudRate=4000000";
    }

    private interface Script {
        void play(Socket client) throws IOException;
    }

    private ServerSocket serve(ServerSocket server, Script script) {
        farEnds.add(server);
        Threads.start("server", () -> {
            while (!server.isClosed()) {
                try (Socket client = server.accept()) {
                    script.play(client);
                } catch (IOException e) {
                    LoggerFactory.getLogger(CamelConventionsTest.class).debug("The client has gone", e);
                }
            }
        });
        return server;
    }
}
