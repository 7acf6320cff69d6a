package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.port.PortSpec;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Device servers as they behave in the field, each played by a script on loopback. */
class DeviceServerTest {
    private static final String METER = "serialbus:b?framing=delimited&end=0a&repeatable=true";

    private final CamelContext context = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(context);
    private final List<ServerSocket> servers = new ArrayList<>();

    private interface Script {
        void play(int connection, BufferedReader in, PrintStream out) throws IOException;
    }

    @AfterEach
    void stop() throws IOException {
        context.stop();
        for (ServerSocket server : servers) {
            server.close();
        }
    }

    private String serve(Script script) throws IOException {
        ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        servers.add(server);
        new Thread(() -> {
                    for (int connection = 0; !server.isClosed(); connection++) {
                        try (Socket client = server.accept()) {
                            client.setTcpNoDelay(true);
                            script.play(
                                    connection,
                                    new BufferedReader(
                                            new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8)),
                                    new PrintStream(client.getOutputStream(), true, StandardCharsets.UTF_8));
                        } catch (IOException e) {
                            LoggerFactory.getLogger(DeviceServerTest.class).debug("The client has gone", e);
                        }
                    }
                })
                .start();
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    private static void answer(String prefix, BufferedReader in, PrintStream out) throws IOException {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            out.print(prefix + line + "\n");
        }
    }

    private ProducerTemplate start(String port) {
        buses.addBus("b", port);
        context.start();
        return context.createProducerTemplate();
    }

    @Test
    void aGreetingIsNoAnswer() throws IOException {
        ProducerTemplate template = start(serve((connection, in, out) -> {
                    out.print("Welcome\n");
                    answer("", in, out);
                })
                + "?settle=1s");

        assertThat(template.requestBody(METER, "a", String.class)).isEqualTo("a");
        assertThat(PortSpec.parse("tcp://127.0.0.1:1").settle()).hasMillis(300);
    }

    @Test
    void aBusyServerIsAnErrorThatQuotesIt() throws IOException {
        ProducerTemplate template =
                start(serve((connection, in, out) -> out.print("Port already in use\r\n")) + "?settle=20s");

        assertThatThrownBy(() -> template.requestBody(METER, "a"))
                .cause()
                .isInstanceOf(PortUnavailableException.class)
                .hasMessageContaining("Port already in use");
    }

    @Test
    void aStallShiftsNoAnswer() throws IOException {
        // Each answer waits for the next request, so the first connection stays one behind for good.
        ProducerTemplate template = start(serve((connection, in, out) -> {
                    String held = connection == 0 ? in.readLine() : null;
                    while (held != null) {
                        String next = in.readLine();
                        out.print(held + "\n");
                        held = next;
                    }
                    answer("", in, out);
                })
                + "?settle=0");

        for (String request : List.of("a", "b", "c")) {
            assertThat(template.requestBody(METER + "&timeout=500ms&guardTime=0", request, String.class))
                    .isEqualTo(request);
        }
    }

    @Test
    void messagesWaitThroughTheGapAfterAServerHangsUp() throws IOException {
        ProducerTemplate template =
                start(serve((connection, in, out) -> out.print(in.readLine() + "\n")) + "?settle=0");

        for (String request : List.of("a", "b", "c", "d", "e", "f", "g", "h")) {
            assertThat(template.requestBody(METER, request, String.class)).isEqualTo(request);
        }
    }

    @Test
    void aServerThatHangsUpOnEachRequestEndsTheExchange() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        ProducerTemplate template =
                start(serve((connection, in, out) -> requests.addAndGet(in.readLine() == null ? 0 : 1)) + "?settle=0");

        assertThatThrownBy(() -> template.requestBody(METER, "a")).hasCauseInstanceOf(PortUnavailableException.class);
        assertThat(requests).hasValue(3);
    }

    @Test
    void requestsKeepTheirGap() throws IOException {
        List<Long> gaps = new CopyOnWriteArrayList<>();
        ProducerTemplate template = start(serve((connection, in, out) -> {
                    for (String line = in.readLine(); line != null; ) {
                        long answered = System.nanoTime();
                        out.print(line + "\n");
                        line = in.readLine();
                        gaps.add(System.nanoTime() - answered);
                    }
                })
                + "?settle=0&baudRate=4000000");

        IntStream.range(0, 10).forEach(i -> template.requestBody(METER + "&gap=20500us", "a"));

        assertThat(gaps).hasSize(9).allMatch(gap -> gap >= 20_500_000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReloadedRouteUsesTheNewPort(boolean anotherRouteStays) throws Exception {
        Properties properties = new Properties();
        properties.put("serialbus.b", serve((connection, in, out) -> answer("old ", in, out)) + "?settle=0");
        context.getPropertiesComponent().setOverrideProperties(properties);
        context.start();
        RouteBuilder.addRoutes(context, route -> {
            route.from("direct:in").routeId("in").to(METER);
            route.from("serialbus:b").autoStartup(anotherRouteStays).stop();
        });
        ProducerTemplate template = context.createProducerTemplate();
        assertThat(template.requestBody("direct:in", "a", String.class)).isEqualTo("old a");

        properties.put("serialbus.b", serve((connection, in, out) -> answer("new ", in, out)) + "?settle=0");
        context.getRouteController().stopRoute("in");
        context.removeRoute("in");
        RouteBuilder.addRoutes(context, route -> route.from("direct:in").to(METER));

        assertThat(template.requestBody("direct:in", "a", String.class)).isEqualTo("new a");
        assertThat(buses.bus("b").spec()).hasToString(properties.getProperty("serialbus.b"));
    }
}
