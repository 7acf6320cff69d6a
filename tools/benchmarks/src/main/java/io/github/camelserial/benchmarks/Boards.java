package io.github.camelserial.benchmarks;

import com.sun.net.httpserver.HttpServer;
import io.github.camelserial.timetable.TimetableConstants;
import io.github.camelserial.timetable.model.Departure;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.util.FileUtil;

/**
 * A consumer for each stop of a {@link City}, in a JVM of their own, on one live feed from this one. Message number n has
 * every vehicle n minutes late, so each message changes each board.
 */
final class Boards {

    private static final int BOARDS = 10_000;
    private static final int WARM_UP = 4;
    private static final int MESSAGES = 10;

    private Boards() {}

    static String measure(Path disk) throws Exception {
        Path folder = Files.createTempDirectory(disk, "boards");
        City city = new City(BOARDS);
        List<byte[]> messages = IntStream.rangeClosed(1, MESSAGES + 1)
                .mapToObj(number -> city.live(60 * number).toByteArray())
                .toList();
        List<Long> served = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", request -> {
            try (request) {
                byte[] message = messages.get(Math.min(served.size(), MESSAGES));
                served.add(System.currentTimeMillis());
                request.sendResponseHeaders(200, message.length);
                request.getResponseBody().write(message);
            }
        });
        server.start();
        try {
            city.write(folder);
            try (Child child = new Child(
                    "1g",
                    Boards.class,
                    folder.toAbsolutePath(),
                    server.getAddress().getPort())) {
                String[] figures = child.answer().split(" ");
                long slowest = IntStream.range(WARM_UP, MESSAGES)
                        .mapToLong(index -> Long.parseLong(figures[2 + index]) - served.get(index))
                        .max()
                        .orElseThrow();
                return Bench.format(
                        "%d boards on live messages of %.1f MB take %s of a core and %s MB; all have their rows within %.2f s of a request; a request each %.1f s",
                        BOARDS,
                        messages.get(0).length / 1e6,
                        figures[0],
                        figures[1],
                        slowest / 1e3,
                        (served.get(MESSAGES) - served.get(WARM_UP)) / 1e3 / (MESSAGES - WARM_UP));
            }
        } finally {
            server.stop(0);
            FileUtil.removeDir(folder.toFile());
        }
    }

    /** Prints the share of a core, the heap in use, and for each message the time at which the last board had it. */
    public static void main(String[] args) throws Exception {
        AtomicIntegerArray reached = new AtomicIntegerArray(MESSAGES + 2);
        AtomicLongArray doneAt = new AtomicLongArray(MESSAGES + 2);
        try (CamelContext camel = new DefaultCamelContext()) {
            String uri =
                    "timetable:" + args[0] + "?at=" + City.NOON + "&realtime=http://127.0.0.1:" + args[1] + "/&stop=";
            RouteBuilder.addRoutes(
                    camel,
                    routes -> IntStream.range(0, BOARDS).forEach(stop -> {
                        AtomicInteger seen = new AtomicInteger();
                        routes.from(uri + City.stop(stop)).process(exchange -> {
                            int number = minutesLate(exchange);
                            for (int each = seen.getAndAccumulate(number, Math::max) + 1; each <= number; each++) {
                                if (reached.incrementAndGet(each) == BOARDS) {
                                    doneAt.set(each, System.currentTimeMillis());
                                }
                            }
                        });
                    }));
            camel.start();
            Bench.await(() -> doneAt.get(WARM_UP) > 0);
            CpuWatch cpu = new CpuWatch();
            for (int number = WARM_UP + 1; number <= MESSAGES + 1; number++) {
                int awaited = number;
                Bench.await(() -> doneAt.get(awaited) > 0);
            }
            double share = cpu.share();
            System.gc();
            System.out.println(Bench.format(
                            "%.2f %d ",
                            share,
                            ManagementFactory.getMemoryMXBean()
                                            .getHeapMemoryUsage()
                                            .getUsed()
                                    >> 20)
                    + IntStream.rangeClosed(1, MESSAGES)
                            .mapToObj(number -> "" + doneAt.get(number))
                            .collect(Collectors.joining(" ")));
        }
    }

    private static int minutesLate(Exchange exchange) {
        List<?> rows = exchange.getIn().getHeader(TimetableConstants.DEPARTURES, List.class);
        return rows.stream()
                .map(Departure.class::cast)
                .mapToInt(
                        row -> (int) Duration.between(row.time(), row.leaves()).toMinutes())
                .max()
                .orElse(0);
    }
}
