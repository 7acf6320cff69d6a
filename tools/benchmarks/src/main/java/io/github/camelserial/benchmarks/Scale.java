package io.github.camelserial.benchmarks;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.GcuConstants;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;

/** What buses of 31 signs cost the host. Host and signs each have a process of their own. */
public final class Scale {

    private static final int FEW = 100;
    private static final int MANY = 1000;
    private static final Duration ROUND = Duration.ofSeconds(10);
    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 3;
    private static final String TEXT = "Departure ";

    /**
     * Of one host.
     *
     * @param cpu its share of a core
     * @param heap in bytes
     * @param threads the most that it had beside one for each bus
     * @param median milliseconds from when an update was due until its sign had confirmed it
     * @param missed updates that failed or were replaced
     */
    private record Cost(double cpu, double heap, int threads, double median, double p99, double longest, int missed) {}

    private Scale() {}

    static String compare(Duration poll) throws IOException {
        Cost few = measure(FEW, poll, "");
        Cost many = measure(MANY, poll, "");
        return Bench.format(
                "for each sign, %d buses take %.2f of the CPU and %.2f of the heap of %d (%.0f%% of a core, %.0f MB); threads beside the buses' own: %d and %d;"
                        + " from due to confirmed: median %.0f ms, 99th percentile %.0f ms, longest %.0f ms; %d updates missed",
                MANY,
                many.cpu / few.cpu * FEW / MANY,
                many.heap / few.heap * FEW / MANY,
                FEW,
                many.cpu * 100,
                many.heap / 1e6,
                many.threads,
                few.threads,
                many.median,
                many.p99,
                many.longest,
                many.missed);
    }

    /** The share of a core that a host takes which stores its texts in that folder. */
    static double storedShare(int buses, Duration poll, Path folder) throws IOException {
        return measure(buses, poll, "?state=" + folder).cpu;
    }

    private static Cost measure(int buses, Duration poll, String portOptions) throws IOException {
        try (Child farm = new Child("2g", SignFarm.class, buses, Bench.SIGNS, 9600);
                Child host = new Child(
                        "1g",
                        Scale.class,
                        farm.answer().replace(",", portOptions + ",") + portOptions,
                        poll.toMillis())) {
            double[] figures = Stream.of(host.answer().split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            String right = farm.ask(TEXT + (WARM_UP_ROUNDS + ROUNDS - 1));
            if (Integer.parseInt(right) != buses * Bench.SIGNS) {
                throw new IllegalStateException("only " + right + " signs on " + buses + " buses show their last text");
            }
            return new Cost(
                    figures[0], figures[1], (int) figures[2], figures[3], figures[4], figures[5], (int) figures[6]);
        }
    }

    /** The host. Its arguments are the ports, and the milliseconds between two polls of a sign. */
    public static void main(String[] args) throws Exception {
        List<String> ports = List.of(args[0].split(","));
        List<AsyncProducer> signs = connect(ports, args[1]);
        // What the first, cold rounds leave behind is worked off before the next begins.
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            update(signs, round, 1);
        }
        ManagementFactory.getThreadMXBean().resetPeakThreadCount();
        CpuWatch cpu = new CpuWatch();
        double[] waits = update(signs, WARM_UP_ROUNDS, ROUNDS);
        double share = cpu.share();
        ManagementFactory.getMemoryMXBean().gc();
        Arrays.sort(waits);
        System.out.println(Bench.format(
                "%f %d %d %f %f %f %d",
                share,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
                ManagementFactory.getThreadMXBean().getPeakThreadCount() - ports.size(),
                waits[waits.length / 2],
                waits[waits.length * 99 / 100],
                waits[waits.length - 1],
                Arrays.stream(waits).filter(Double::isInfinite).count()));
        System.in.readAllBytes();
    }

    /** Gives each sign a producer and a consumer. Neighbours in the list are on different buses. */
    private static List<AsyncProducer> connect(List<String> ports, String poll) throws Exception {
        Bench bench = new Bench("sim:");
        AsyncProducer[] signs = new AsyncProducer[ports.size() * Bench.SIGNS];
        for (int bus = 0; bus < ports.size(); bus++) {
            bench.buses.addBus("bus" + bus, ports.get(bus));
            for (int address = 1; address <= Bench.SIGNS; address++) {
                AsyncProducer sign =
                        bench.producer("gcu:bus" + bus + "?line=0&pollInterval=" + poll + "&address=" + address);
                bench.camel.addService(sign.getEndpoint().createConsumer(event -> {}));
                signs[(address - 1) * ports.size() + bus] = sign;
            }
        }
        return List.of(signs);
    }

    /** Sends at an even pace, whatever has become of earlier updates, and returns the milliseconds that each took. */
    private static double[] update(List<AsyncProducer> signs, int firstRound, int rounds) throws InterruptedException {
        double[] waits = new double[rounds * signs.size()];
        CountDownLatch ended = new CountDownLatch(waits.length);
        long start = System.nanoTime();
        for (int number = 0; number < waits.length; number++) {
            long due = start + ROUND.toNanos() * number / signs.size();
            Bench.pass(Duration.ofNanos(due - System.nanoTime()));
            AsyncProducer sign = signs.get(number % signs.size());
            Exchange exchange = sign.getEndpoint().createExchange();
            exchange.getIn().setBody(TEXT + (firstRound + number / signs.size()));
            int index = number;
            sign.process(exchange, synchronously -> {
                boolean shown =
                        Outcome.ACKNOWLEDGED.name().equals(exchange.getMessage().getHeader(GcuConstants.OUTCOME));
                waits[index] = shown ? (System.nanoTime() - due) / 1e6 : Double.POSITIVE_INFINITY;
                ended.countDown();
            });
        }
        ended.await();
        return waits;
    }
}
