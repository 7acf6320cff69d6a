package io.github.camelserial.benchmarks;

import io.github.camelserial.common.frame.Bytes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.slf4j.LoggerFactory;

/** Round trips over loopback TCP, beside a plain camel-netty route that exchanges the same lines. */
final class OverTcp {
    private static final String ANSWER = "answer";

    private OverTcp() {}

    static String compare() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
                Bench bench = new Bench("tcp://localhost:" + server.getLocalPort() + "?baudRate=115200")) {
            answerLines(server);
            answerLines(server);
            Race race = new Race(
                    bench.route("serialbus:b?end=0a&framing=delimited", "request")
                            .answering(Bytes.ascii(ANSWER).toArray()),
                    bench.route("netty:tcp://localhost:" + server.getLocalPort() + "?textline=true", "request")
                            .answering(ANSWER));
            return Bench.format(
                    "%.2f of camel-netty (%.0f and %.0f a second)", race.ratio(0, 1), race.rate(0), race.rate(1));
        }
    }

    private static void answerLines(ServerSocket server) {
        byte[] answer = Bytes.ascii(ANSWER + "\n").toArray();
        Thread thread = new Thread(() -> {
            try (Socket socket = server.accept()) {
                socket.setTcpNoDelay(true);
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
                while (in.readLine() != null) {
                    socket.getOutputStream().write(answer);
                }
            } catch (IOException e) {
                LoggerFactory.getLogger(OverTcp.class).debug("The client has gone", e);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
