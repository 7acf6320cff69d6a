package io.github.camelserial.benchmarks;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.Text;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A warm route whose sender waits for each outcome, beside a bare socket loop. */
final class LineShare {
    /** 40 bytes on the wire, answered by one. */
    static final Text TELEGRAM = new Text(0, 0, "x".repeat(29));

    /** A slow line makes too few trips for the JIT compiler, so both processes first warm up on a fast one. */
    private static final int WARM_UP = 4_000_000;

    static final Bytes REQUEST = new Mis1Frame.Telegram(1, TELEGRAM.payload()).bytes();
    static final Bytes ANSWER = new Mis1Frame.Ack().bytes();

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
        ExecutorService worker = Executors.newSingleThreadExecutor();
        ExecutorService callbacks = Executors.newSingleThreadExecutor();
        try (Socket socket = new Socket(plain.getHost(), plain.getPort())) {
            Trip loop = bareLoop(socket);
            return new Race(
                    bench.route(terminal, TELEGRAM),
                    bench.route(tcp, TELEGRAM),
                    loop,
                    relayed(loop, worker, callbacks));
        } finally {
            worker.shutdown();
            callbacks.shutdown();
        }
    }

    private static String sign(Bench bench, String bus, String port) {
        bench.buses.addBus(bus, port);
        return "gcu:" + bus + "?address=1&pollInterval=0";
    }

    /** The best that the machine allows a program that sleeps while it waits: one thread, a write and a read. */
    static Trip bareLoop(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        byte[] request = REQUEST.toArray();
        Trip trip = () -> {
            socket.getOutputStream().write(request);
            return socket.getInputStream().readNBytes(ANSWER.length());
        };
        return trip.answering(ANSWER.toArray());
    }

    /** The same with a route's three hand-offs, and none of its work: to the bus, to a callback, and back. */
    private static Trip relayed(Trip loop, Executor worker, Executor callbacks) {
        return () -> {
            FutureTask<@Nullable Object> conversation = new FutureTask<>(loop::run);
            CountDownLatch done = new CountDownLatch(1);
            worker.execute(() -> {
                conversation.run();
                callbacks.execute(done::countDown);
            });
            done.await();
            return conversation.get();
        };
    }

    private static String describe(int baudRate, Race race) {
        return Bench.format(
                "at %d baud, %.3f over TCP and %.3f over a pseudo-terminal; the hand-offs alone %.3f; the loop keeps the line %.1f%% busy",
                baudRate,
                race.ratio(1, 2),
                race.ratio(0, 2),
                race.ratio(3, 2),
                race.rate(2) * conversationNanos(baudRate) / 1e7);
    }
}
