package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.SelfSigned;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.jsse.KeyManagersParameters;
import org.apache.camel.support.jsse.KeyStoreParameters;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.apache.camel.support.jsse.SSLContextServerParameters;
import org.apache.camel.support.jsse.TrustManagersParameters;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Device servers that dial in, seen from their sockets. Each bus sends its own name. */
class DialInTest {
    private final int port = DialInFarEnd.freePort();
    private final CamelContext context = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(context);
    private final List<Socket> sockets = new ArrayList<>();

    @AfterEach
    void stop() throws IOException {
        context.stop();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private void listen(String bus, String options) throws Exception {
        buses.addBus(bus, "listen://127.0.0.1:" + port + "?settle=0&" + options);
        context.start();
        RouteBuilder.addRoutes(
                context, route -> route.from("direct:" + bus).routeId(bus).to("serialbus:" + bus));
    }

    private Socket dial(String id) throws IOException {
        Socket socket = await().ignoreExceptions().until(() -> new Socket("127.0.0.1", port), Socket::isConnected);
        return say(socket, id);
    }

    private Socket say(Socket socket, String text) throws IOException {
        sockets.add(socket);
        socket.setSoTimeout(30_000);
        socket.setTcpNoDelay(true);
        socket.getOutputStream().write(Bytes.ascii(text).toArray());
        return socket;
    }

    private void assertServes(Socket socket, String bus) throws IOException {
        context.createProducerTemplate().sendBody("direct:" + bus, bus);
        assertThat(socket.getInputStream().readNBytes(bus.length())).asString().isEqualTo(bus);
    }

    private static void assertHungUp(Socket socket) {
        Throwable thrown =
                catchThrowable(() -> assertThat(socket.getInputStream().read()).isEqualTo(-1));
        assertThat(thrown)
                .satisfiesAnyOf(
                        none -> assertThat(none).isNull(),
                        reset -> assertThat(reset).isInstanceOfAny(SocketException.class, SSLException.class));
    }

    @Test
    void busesShareATcpPortByTheirIds() throws Exception {
        listen("one", "id=north-1");
        listen("ten", "id=north-10");
        listen("hex", "idHex=00ff");
        for (String bus : List.of("one", "ten", "hex")) {
            await().until(() -> isListening(bus));
        }

        Socket ten = say(dial("nor"), "th-10");
        Socket one = dial("north-1");
        Socket hex = dial("");
        hex.getOutputStream().write(new byte[] {0, -1});

        assertServes(one, "one");
        assertServes(ten, "ten");
        assertServes(hex, "hex");
    }

    private static boolean isListening(String bus) {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().endsWith("serialbus-" + bus + "-open")
                        && thread.getState() == Thread.State.TIMED_WAITING);
    }

    @Test
    void aNewConnectionReplacesTheOld() throws Exception {
        listen("one", "id=a");
        Socket old = dial("a");
        assertServes(old, "one");

        Socket fresh = dial("a");

        assertHungUp(old);
        assertServes(fresh, "one");
    }

    @Test
    void strangersAreBoundedAndDisplaceNobody() throws Exception {
        listen("one", "id=north-1&connectTimeout=10m");
        Socket good = dial("north-1");
        assertServes(good, "one");

        assertHungUp(dial("south"));
        assertHungUp(dial("north-12"));
        Socket first = dial("north");
        for (int i = 0; i < 70; i++) {
            say(new Socket("127.0.0.1", port), "");
        }

        assertHungUp(first);
        assertServes(good, "one");
    }

    @Test
    void aConnectionThatSaysNothingIsClosedInTime() throws Exception {
        listen("one", "id=a&connectTimeout=100ms");

        assertHungUp(dial(""));
        await().until(() -> buses.bus("one").status().line().state() == Status.State.DOWN);
        assertThat(buses.bus("one").status().line().reason()).contains("no device server has dialled in");
    }

    @Test
    void onlyAllowedAddressesGetIn() throws Exception {
        listen("one", "id=a&allow=10.0.0.0/8,fd00::/8&connectTimeout=10m");
        assertHungUp(dial(""));

        listen("two", "id=b&allow=127.0.0.0/8");
        await().until(() -> isListening("two"));
        assertHungUp(dial("a"));
        assertServes(dial("b"), "two");
    }

    @Test
    void whatFollowsTheIdIsData() throws Exception {
        buses.addBus("one", "listen://127.0.0.1:" + port + "?settle=0&id=a");
        context.start();
        RouteBuilder.addRoutes(
                context, route -> route.from("serialbus:one?events=received").to("mock:in"));

        dial("aP12");

        MockEndpoint in = context.getEndpoint("mock:in", MockEndpoint.class);
        in.expectedBodiesReceived(new BusEvent.Received(Bytes.ascii("P12")));
        in.assertIsSatisfied();
    }

    @Test
    void theTcpPortIsFreedWithItsLastBus() throws Exception {
        listen("one", "");
        Socket socket = dial("");
        assertServes(socket, "one");

        context.getRouteController().stopRoute("one");

        assertHungUp(socket);
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    }

    @Test
    void tlsLetsInOnlyAServerWithATrustedCertificate(@TempDir Path folder) throws Exception {
        SSLContext withCertificate = SelfSigned.context(folder);
        context.getRegistry().bind("tls", requiringCertificates(folder.resolve("keys.p12")));
        listen("one", "id=a&sslContextParameters=#tls");
        assertHungUp(dial("a plain id, which is no TLS record"));
        Socket good = say(withCertificate.getSocketFactory().createSocket("127.0.0.1", port), "a");
        assertServes(good, "one");

        SSLContext anonymous = SSLContext.getInstance("TLS");
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(folder.resolve("keys.p12").toFile(), SelfSigned.PASSWORD.toCharArray()));
        anonymous.init(null, trust.getTrustManagers(), null);

        assertThatThrownBy(() -> say(anonymous.getSocketFactory().createSocket("127.0.0.1", port), "a")
                        .getInputStream()
                        .read())
                .isInstanceOfAny(SocketException.class, SSLException.class);
        assertServes(good, "one");
    }

    private static SSLContextParameters requiringCertificates(Path file) {
        KeyStoreParameters store = new KeyStoreParameters();
        store.setResource("file:" + file);
        store.setPassword(SelfSigned.PASSWORD);
        SSLContextParameters tls = new SSLContextParameters();
        tls.setKeyManagers(new KeyManagersParameters());
        tls.getKeyManagers().setKeyStore(store);
        tls.getKeyManagers().setKeyPassword(SelfSigned.PASSWORD);
        tls.setTrustManagers(new TrustManagersParameters());
        tls.getTrustManagers().setKeyStore(store);
        tls.setServerParameters(new SSLContextServerParameters());
        tls.getServerParameters().setClientAuthentication("REQUIRE");
        return tls;
    }

    /** None of these buses is started, so nothing binds. */
    @Test
    void beyondLoopbackItNeedsAllowOrAClientCertificate(@TempDir Path folder) throws Exception {
        SelfSigned.context(folder);
        context.getRegistry().bind("strict", requiringCertificates(folder.resolve("keys.p12")));
        context.getRegistry().bind("lax", new SSLContextParameters());
        buses.addBus("lax", "listen://0.0.0.0:4001?sslContextParameters=#lax");
        buses.addBus("strict", "listen://0.0.0.0:4002?sslContextParameters=#strict");
        buses.addBus("listed", "listen://0.0.0.0:4003?allow=10.8.0.7");

        assertThatThrownBy(() -> buses.addBus("open", "listen://0.0.0.0:4001?id=a"))
                .hasMessageContaining("needs allow=");
        assertThatThrownBy(() -> buses.bus("lax")).hasMessageContaining("clientAuthentication=REQUIRE");
        assertThat(Stream.of("strict", "listed").map(buses::bus))
                .allMatch(bus -> bus.spec().kind() == PortSpec.Kind.LISTEN);
    }

    @ParameterizedTest
    @CsvSource({"id=a, id=a", "id=a, echo=false", "id=a, idHex=61"})
    void busesThatCannotBeToldApartAreRefused(String first, String second) throws Exception {
        listen("one", first);

        assertThatThrownBy(() -> listen("two", second)).hasStackTraceContaining("an id of its own");
    }

    @ParameterizedTest
    @CsvSource({
        "listen://127.0.0.1:1?allow=example.org, addresses or networks",
        "listen://127.0.0.1:1?allow=10.0.0.0/33, addresses or networks",
        "listen://127.0.0.1:1?id=a&idHex=61, together with id",
        "listen://127.0.0.1:1?idHex=6, bytes in hex",
        "tcp://127.0.0.1:1?id=a, only to listen://",
        "tcp://127.0.0.1:1?dtr=true, only to serial:",
        "tcp://127.0.0.1:1?softParity=true&format=8E1, needs 7 data bits"
    })
    void aWrongOptionNamesItsCause(String definition, String message) {
        assertThatThrownBy(() -> buses.addBus("one", definition)).hasMessageContaining(message);
    }
}
