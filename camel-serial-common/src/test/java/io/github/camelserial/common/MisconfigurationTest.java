package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.common.testkit.DialInFarEnd;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user is told of a mistake in a URI, a port or a device server's settings. */
class MisconfigurationTest {
    private static final String TELNET_OFFERS = "ff fb 03 ff fb 00 ff fd 00";

    private final CamelContext context = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(context);
    private final CapturedLog log = new CapturedLog();
    private final int port = DialInFarEnd.freePort();

    @AfterEach
    void stop() {
        context.stop();
        log.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tcp://admin:s3cret@127.0.0.1:4001",
                "rfc2217://admin:s3cret/x@127.0.0.1:4001",
                "ssh://admin:s3cret@127.0.0.1",
                "tcp://127.0.0.1:4001&password=s3cret",
                "tcp://127.0.0.1:4001?pasword=s3cret",
                "tcp://127.0.0.1:4001?password:s3cret",
                "tcp://127.0.0.1:4001?password s3cret",
                "tcp://127.0.0.1:4001?echo=true?password=s3cret",
                "tcp://127.0.0.1:4001?baudRate=9600;password=s3cret",
                "tcp://127.0.0.1:4001?pw=s3cret\tx",
                "tcp://127.0.0.1:4001&password=x@s3cret",
                "tcp://admin:s3cret=@127.0.0.1:4001",
                "tcp://127.0.0.1:4001?format=8N1;password=s3cret",
                "sim:password=s3cret"
            })
    void aWrongPortIsRefusedWithoutItsSecret(String definition) {
        assertThatThrownBy(() -> buses.addBus("b", definition))
                .isInstanceOf(IllegalArgumentException.class)
                .satisfies(error -> assertThat(error.getMessage()).doesNotContain("s3cret"));
    }

    @ParameterizedTest
    @CsvSource({
        "serialbus:b?password=s3cret, unknown option password",
        "serialbus:b?accessToken=RAW(s3cret&x)&timout=1s, 'unknown options accessToken, timout'",
        "serialbus:tcp://admin:s3cret@127.0.0.1:4001, is not the name of a bus"
    })
    void aWrongUriIsRefusedWithoutItsSecret(String uri, String words) {
        Throwable error = catchThrowable(() -> route(uri));
        assertThat(error).hasStackTraceContaining(words);
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            assertThat(cause.getMessage()).doesNotContain("s3cret");
        }
    }

    @ParameterizedTest
    @CsvSource({"offerTimeout=1s, 1", "offerTimeout=1s&blockWhenFull=true, 0", "blockWhenFull=false, 0"})
    void offerTimeoutWarnsWhereNothingBlocks(String options, int warnings) throws Exception {
        buses.addBus("b", "sim:");
        route("serialbus:b?" + options);
        assertThat(warnings("offerTimeout has no effect without blockWhenFull=true"))
                .hasSize(warnings);
    }

    @ParameterizedTest
    @CsvSource({"north north-2 north-3, 1", "north-2 north, 1", "north south, 0"})
    void anIdThatBeginsWithAnotherWarnsOnceForItsPort(String ids, int warnings) throws Exception {
        for (String id : ids.split(" ")) {
            listen(id, "");
        }
        assertThat(warnings("The id of bus north-2 begins with that of bus north"))
                .hasSize(warnings);
        assertThat(warnings("begins with")).hasSize(warnings);
    }

    @Test
    void aServerThatHoldsItsIdBackIsToldWhenToSendIt() throws Exception {
        listen("north", "&connectTimeout=100ms");
        try (Socket silent = dial()) {
            awaitHangUp(silent);
        }
        await().until(() -> warnings("Turned away"), lines -> !lines.isEmpty());
        assertThat(warnings("Turned away").get(0)).contains("send its id on connecting, not only ahead of data");
    }

    @ParameterizedTest
    @CsvSource({TELNET_OFFERS + ", 300ms, 1", TELNET_OFFERS + ", 0, 1", "ff fb ff 41, 0, 0", "41 ff fb 03, 0, 0"})
    void aServerInTelnetModeIsNamedOnce(String greeting, String settle, int warnings) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(30_000);
            buses.addBus("b", "tcp://127.0.0.1:" + server.getLocalPort() + "?settle=" + settle);
            route("serialbus:b");
            for (int i = 0; i < 2; i++) {
                try (Socket host = server.accept()) {
                    host.getOutputStream().write(Bytes.hex(greeting).toArray());
                    host.shutdownOutput();
                    awaitHangUp(host);
                }
            }
        }
        assertThat(warnings("Telnet")).hasSize(warnings).allMatch(line -> line.contains("raw mode"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"61 " + TELNET_OFFERS, TELNET_OFFERS + " 61"})
    void aServerThatDialsInInTelnetModeIsNamed(String sent) throws Exception {
        listen("a", "");
        try (Socket server = dial()) {
            server.getOutputStream().write(Bytes.hex(sent).toArray());
            await().until(() -> warnings("Telnet"), lines -> !lines.isEmpty());
        }
        assertThat(warnings("Telnet").get(0)).contains("raw mode").doesNotContain("rfc2217");
    }

    private static void awaitHangUp(Socket host) {
        try {
            host.getInputStream().readAllBytes();
        } catch (IOException reset) {
            assertThat(reset).hasMessageContaining("reset");
        }
    }

    private void listen(String id, String options) throws Exception {
        buses.addBus(id, "listen://127.0.0.1:" + port + "?id=" + id + options);
        route("serialbus:" + id);
    }

    private Socket dial() {
        return await().ignoreExceptions().until(() -> new Socket("127.0.0.1", port), Socket::isConnected);
    }

    private void route(String uri) throws Exception {
        context.start();
        RouteBuilder.addRoutes(
                context,
                route -> route.from("direct:in" + context.getRoutesSize()).to(uri));
    }

    private List<String> warnings(String words) {
        return log.warnings().stream().filter(line -> line.contains(words)).toList();
    }
}
