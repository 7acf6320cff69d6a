package io.github.camelserial.benchmarks;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.GcuConstants;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.Text;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;

/** The share of time in which a line carries bytes, when one sender waits for each outcome, and when it sends ahead. */
final class LineShare {
    /** 40 bytes on the wire, answered by one. */
    static final Text TELEGRAM = new Text(0, 0, "x".repeat(29));

    /** A slow line makes too few trips for the JIT compiler, so both processes first warm up on a fast one. */
    private static final int WARM_UP = 4_000_000;

    /** A sender that sends ahead queues this many telegrams before it waits for their outcomes. */
    private static final int BURST = 20;

    private static final Bytes REQUEST = new Mis1Frame.Telegram(1, TELEGRAM.payload()).bytes();
    private static final Bytes ANSWER = new Mis1Frame.Ack().bytes();

    private LineShare() {}

    /** How long the telegram and its answer occupy the wire. */
    static long conversationNanos(int baudRate) {
        return LineSettings.of(baudRate, "8E1").nanosFor(REQUEST.length() + ANSWER.length());
    }

    static String measure() throws Exception {
        try (Child signs = new Child("256m", PunctualSign.class, WARM_UP, 9600, 115_200);
                Bench bench = new Bench("sim:")) {
            race(bench, WARM_UP, signs.answer());
            return describe(9600, race(bench, 9600, signs.answer())) + "; "
                    + describe(115_200, race(bench, 115_200, signs.answer()));
        }
    }

    /** The ports are a pseudo-terminal and two sockets. */
    private static Race race(Bench bench, int baudRate, String ports) throws Exception {
        String[] port = ports.split(",");
        URI plain = URI.create(port[2]);
        String terminal = sign(bench, "terminal" + baudRate, port[0] + "?baudRate=" + baudRate);
        String tcp = sign(bench, "tcp" + baudRate, port[1] + "?baudRate=" + baudRate);
        try (Socket socket = new Socket(plain.getHost(), plain.getPort())) {
            return new Race(
                    bench.route(terminal, TELEGRAM),
                    bench.route(tcp, TELEGRAM),
                    burst(bench.producer(terminal)),
                    burst(bench.producer(tcp)),
                    bareLoop(socket));
        }
    }

    private static String sign(Bench bench, String bus, String port) {
        bench.buses.addBus(bus, port);
        return "gcu:" + bus + "?address=1&pollInterval=0";
    }

    private static Trip burst(AsyncProducer producer) {
        Trip trip = () -> Stream.generate(() -> Bench.send(producer, TELEGRAM)).limit(BURST).toList().stream()
                .map(sent -> sent.join().getMessage().getHeader(GcuConstants.OUTCOME))
                .filter("ACKNOWLEDGED"::equals)
                .count();
        return trip.answering((long) BURST);
    }

    /** The best that the machine allows a program that sleeps while it waits: one thread, a write and a read. */
    private static Trip bareLoop(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        byte[] request = REQUEST.toArray();
        Trip trip = () -> {
            socket.getOutputStream().write(request);
            return socket.getInputStream().readNBytes(ANSWER.length());
        };
        return trip.answering(ANSWER.toArray());
    }

    private static String describe(int baudRate, Race race) {
        double percent = conversationNanos(baudRate) / 1e7;
        return Bench.format(
                "at %d baud, over a pseudo-terminal and TCP: %.1f%% and %.1f%% waiting, %.1f%% and %.1f%% sending ahead;"
                        + " %.1f%% for a bare socket loop",
                baudRate,
                race.rate(0) * percent,
                race.rate(1) * percent,
                race.rate(2) * BURST * percent,
                race.rate(3) * BURST * percent,
                race.rate(4) * percent);
    }
}
