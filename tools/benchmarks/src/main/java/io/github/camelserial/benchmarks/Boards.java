package io.github.camelserial.benchmarks;

import io.github.camelserial.timetable.TimetableConstants;
import io.github.camelserial.timetable.model.Departure;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
 * A consumer for each stop of a {@link City}, in a JVM of their own, on the feed of a {@link LiveServer}. Each message changes each board. */
final class Boards {

    private static final int BOARDS = 10_000;
    private static final int WARM_UP = 4;
    private static final int MESSAGES = 10;

    private Boards() {}

    static String measure(Path disk) throws Exception {
        Path folder = Files.createTempDirectory(disk, "boards");
        City city = new City(BOARDS);
        try (LiveServer server = new LiveServer(city, MESSAGES + 1, 1)) {
            List<Long> served = server.served;
            city.write(folder);
            try (Child child = new Child("1g", Boards.class, folder.toAbsolutePath(), server.url())) {
                String[] figures = child.answer().split(" ");
                long slowest = IntStream.range(WARM_UP, MESSAGES)
                        .mapToLong(index -> Long.parseLong(figures[2 + index]) - served.get(index))
                        .max()
                        .orElseThrow();
                return Bench.format(
                        "%d boards on live messages of %.1f MB take %s of a core and %s MB; all have their rows within %.2f s of a request; a request each %.1f s",
                        BOARDS,
                        server.megabytes(),
                        figures[0],
                        figures[1],
                        slowest / 1e3,
                        (served.get(MESSAGES) - served.get(WARM_UP)) / 1e3 / (MESSAGES - WARM_UP));
            }
        } finally {

            FileUtil.removeDir(folder.toFile());
        }
    }

    /** Prints the share of a core, the heap in use, and for each message the time at which the last board had it. */
    public static void main(String[] args) throws Exception {
        AtomicIntegerArray reached = new AtomicIntegerArray(MESSAGES + 2);
        AtomicLongArray doneAt = new AtomicLongArray(MESSAGES + 2);
        try (CamelContext camel = new DefaultCamelContext()) {
            String uri = "timetable:" + args[0] + "?at=" + City.NOON + "&realtime=" + args[1] + "&stop=";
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
