package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.github.camelserial.common.testkit.SelfSigned;
import io.github.camelserial.timetable.testkit.FeedServer;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.builder.ThreadPoolProfileBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.EndpointServiceLocation;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.support.DefaultThreadPoolFactory;
import org.apache.camel.support.PropertyBindingSupport;
import org.apache.camel.support.jsse.KeyStoreParameters;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.apache.camel.support.jsse.TrustManagersParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user of Camel's own components expects of any other. */
class CamelConventionsTest extends TimetableTestSupport {

    private final List<Exception> handled = new CopyOnWriteArrayList<>();

    @Test
    void readsItsPropertiesWhereNoRuntimePassesThem() throws Exception {
        try (DefaultCamelContext bare = new DefaultCamelContext()) {
            bare.getPropertiesComponent()
                    .addInitialProperty("camel.component.timetable.use-global-ssl-context-parameters", "true");
            assertThat(bare.getComponent("timetable", TimetableComponent.class).isUseGlobalSslContextParameters())
                    .isTrue();
        }
    }

    @Test
    void allThreadsComeFromCamelsFactoryAndProfiles() throws Exception {
        List<String> pools = new CopyOnWriteArrayList<>();
        camel.getExecutorServiceManager().setThreadPoolFactory(new DefaultThreadPoolFactory() {
            @Override
            public ScheduledExecutorService newScheduledThreadPool(ThreadPoolProfile profile, ThreadFactory threads) {
                pools.add(profile.getId() + " " + profile.getPoolSize());
                return super.newScheduledThreadPool(profile, threads);
            }
        });
        camel.getExecutorServiceManager()
                .registerThreadPoolProfile(new ThreadPoolProfileBuilder("timetable-fetch")
                        .poolSize(3)
                        .build());
        assertThat(rows("stop=Mill")).isEqualTo(PLAIN);
        assertThat(pools).containsExactlyInAnyOrder("timetable 8", "timetable-fetch 3", "timetable-deadline 1");
    }

    @Test
    void moreConsumersThanAProfilesQueueHoldsAllGoOn() throws Exception {
        camel.getExecutorServiceManager().getDefaultThreadPoolProfile().setMaxQueueSize(1);
        for (int i = 0; i < 3; i++) {
            consume(uri("stop=Mill&period=" + (50 + i)), "mock:" + i);
        }
        eventually(() -> assertThat(List.of("mock:0", "mock:1", "mock:2"))
                .allMatch(mock -> pages(mock).size() >= 3));
    }

    @Test
    void eachOutageOfALiveFeedReachesTheErrorHandlerOfThoseWhoAsk() throws Exception {
        try (FeedServer server = new FeedServer()) {
            String uri = uri("stop=Mill&period=20&pollInterval=20&realtime=" + server.url() + "/?key=s3cret");
            consume(uri, "mock:plain");
            consume(uri + "&bridgeErrorHandler=true", "mock:bridged");
            eventually(() -> assertThat(handled).isNotEmpty());

            server.serve(Protobuf.message(String.valueOf(now.getEpochSecond()), ""));
            eventually(() -> assertThat(notes).anyMatch(note -> note.contains("is back")));
            assertThat(handled).hasSize(1);
            server.answer(exchange -> FeedServer.send(exchange, 503, new byte[0]));
            eventually(() -> assertThat(handled).hasSizeGreaterThan(1));

            String where = " (" + server.url().substring("http://".length()) + ")";
            assertThat(handled)
                    .hasOnlyElementsOfType(IOException.class)
                    .extracting(Exception::getMessage)
                    .containsExactly(
                            "the live feed is unreachable (HTTP status 404)" + where,
                            "the live feed is unreachable (HTTP status 503)" + where);
            assertThat(pages("mock:bridged")).isNotEmpty().containsOnly(PLAIN);
            assertThat(notes).filteredOn(note -> note.contains("unreachable")).hasSize(2);
        }
    }

    @Test
    void aSiriFeedThatIsAwayReachesTheErrorHandler() throws Exception {
        consume("timetable:" + folder.resolve("none.xml") + "?format=siri&bridgeErrorHandler=true", "mock:out");
        eventually(() -> assertThat(handled).hasSize(1));
        assertThat(handled.get(0)).hasMessageContaining("the SIRI feed is unreachable");
        assertThat(pages("mock:out")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTimetableThatIsAwayReachesTheErrorHandler(boolean atTheStart) throws Exception {
        try (FeedServer server = new FeedServer()) {
            server.serve(zip());
            String uri =
                    remote(server.url()) + "&bridgeErrorHandler=true&refreshInterval=" + (atTheStart ? "1h" : "20");
            consume(uri, "mock:out");
            server.answer(exchange -> FeedServer.send(exchange, 503, new byte[0]));
            if (atTheStart) {
                restart(routes -> {});
                handled.clear();
                consume(uri, "mock:out");
            }
            eventually(() -> assertThat(handled).hasSize(1));
            assertThat(handled.get(0)).hasMessageContaining("the timetable's URL is unreachable (HTTP status 503)");
            eventually(() -> assertThat(pages("mock:out")).contains(PLAIN));
        }
    }

    @Test
    void aServerIsTrustedByTheComponentsOrTheGlobalSslParameters() throws Exception {
        byte[] zip = zip();
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(SelfSigned.context(folder)));
        server.createContext("/", exchange -> {
            try (exchange) {
                FeedServer.send(exchange, 200, zip);
            }
        });
        server.start();
        try {
            String url = "https://127.0.0.1:" + server.getAddress().getPort();
            camel.setSSLContextParameters(trusting());
            assertThatThrownBy(() -> ask(remote(url))).hasStackTraceContaining("TLS fails");

            restartWith("useGlobalSslContextParameters", true);
            camel.setSSLContextParameters(trusting());
            assertThat(summary(ask(remote(url + "/global")))).isEqualTo(PLAIN);

            restartWith("sslContextParameters", trusting());
            assertThat(summary(ask(remote(url + "/own")))).isEqualTo(PLAIN);
            assertThatThrownBy(() -> ask(remote(url.replace("127.0.0.1", "localhost"))))
                    .as("a host that the certificate does not name")
                    .hasStackTraceContaining("TLS fails");
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "HTTPS://me:s3cret@127.0.0.1:8443/s3cret.zip?stop=a, https://127.0.0.1:8443, https",
        "feed.zip?stop=a&realtime=RAW(http://127.0.0.1/rt?key=s3cret), http://127.0.0.1, http",
        "feed.zip?stop=a&realtime=trips.pb, , "
    })
    void anEndpointNamesItsServerAndNoKey(String uri, String url, String protocol) {
        Endpoint endpoint = camel.getEndpoint("timetable:" + uri);
        assertThat(endpoint.isRemote()).isEqualTo(url != null);
        assertThat(endpoint).isInstanceOfSatisfying(EndpointServiceLocation.class, location -> {
            assertThat(location.getServiceUrl()).isEqualTo(url);
            assertThat(location.getServiceProtocol()).isEqualTo(protocol);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "secretHeader=RAW(X-Key: s3cret)",
                "secretHeaders=RAW(X-Key: s3cret)&rwos=3",
                "secretQuery=a=1&apiKey=s3cret",
                "secret.headers=s3cret",
                "secertHeaders=RAW(X-Key: s3cret)",
                "realtime=RAW(http://127.0.0.1/?key=s3cret)&rwos=3",
                "secretHeaders=s3cret"
            })
    void aMistakeBesideASecretDoesNotPrintIt(String options) {
        Throwable error = catchThrowable(() -> consume(uri("stop=Mill&" + options), "mock:out"));
        assertThat(error).isNotNull();
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            assertThat(cause.getMessage()).doesNotContain("s3cret");
        }
    }

    @Test
    void aFeedWithEndlessAccentsIsRead() throws Exception {
        trip("t1", "r1", "Zinnia" + "\u0301\u0316".repeat(200_000), "A 08:00, P1 08:10, Z 08:30");
        assertThat(body("stop=Mill&rows=1&charset=US-ASCII")).startsWith("1\tZinnia");
    }

    @Test
    void theCatalogHasTheTrueDefaultsSecretsAndHeaderTypes() throws Exception {
        JsonNode catalog;
        try (InputStream json =
                getClass().getResourceAsStream("/META-INF/io/github/camelserial/timetable/timetable.json")) {
            catalog = new ObjectMapper().readTree(json);
        }
        assertThat(catalog.at("/component/remote").asBoolean()).isTrue();
        assertThat(catalog.at("/component/consumerOnly").asBoolean()).isFalse();
        assertThat(catalog.at("/componentProperties/useGlobalSslContextParameters/group")
                        .asText())
                .isEqualTo("security");

        TimetableComponent component = camel.getComponent("timetable", TimetableComponent.class);
        PropertyConfigurerGetter options = (PropertyConfigurerGetter) component.getEndpointPropertyConfigurer();
        Endpoint plain = new TimetableEndpoint("timetable:", component);
        for (Map.Entry<String, JsonNode> entry : catalog.get("properties").properties()) {
            String name = entry.getKey();
            JsonNode option = entry.getValue();
            assertThat(option.get("secret").asBoolean())
                    .as(name)
                    .isEqualTo(name.matches("realtime|requestorRef|.*[sS]ecret.*"));
            if (!name.matches("source|exchangePattern")) {
                Object stated = camel.getTypeConverter()
                        .convertTo(
                                options.getOptionType(name, false),
                                option.path("defaultValue").asText(null));
                assertThat(options.getOptionValue(plain, name, false)).as(name).isEqualTo(stated);
            }
        }

        Message page = ask(uri("stop=Mill"));
        assertThat(catalog.get("headers").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(page.getHeaders().keySet());
        for (Map.Entry<String, JsonNode> header : catalog.get("headers").properties()) {
            String type = header.getValue().get("javaType").asText().split("<")[0];
            assertThat(page.getHeader(header.getKey()))
                    .isInstanceOf(
                            camel.getClassResolver().resolveMandatoryClass(type.replace("String", "java.lang.String")));
        }
    }

    private void consume(String uri, String mock) throws Exception {
        RouteBuilder.addRoutes(camel, route -> {
            route.onException(Exception.class)
                    .handled(true)
                    .process(exchange -> handled.add(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)));
            route.from(uri).to(mock);
        });
    }

    private List<String> pages(String mock) {
        return camel.getEndpoint(mock, MockEndpoint.class).getReceivedExchanges().stream()
                .map(exchange -> summary(exchange.getIn()))
                .toList();
    }

    private byte[] zip() throws IOException {
        return Files.readAllBytes(feed.writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8));
    }

    private String remote(String url) {
        return "timetable:" + url + "?stop=Mill&cache=" + folder.resolve("cache");
    }

    private void restartWith(String option, Object value) throws Exception {
        restart(routes -> {});
        PropertyBindingSupport.build().withMandatory(true).bind(camel, camel.getComponent("timetable"), option, value);
    }

    private SSLContextParameters trusting() {
        KeyStoreParameters store = new KeyStoreParameters();
        store.setResource("file:" + folder.resolve("keys.p12"));
        store.setPassword(SelfSigned.PASSWORD);
        TrustManagersParameters trust = new TrustManagersParameters();
        trust.setKeyStore(store);
        SSLContextParameters parameters = new SSLContextParameters();
        parameters.setTrustManagers(trust);
        return parameters;
    }
}
