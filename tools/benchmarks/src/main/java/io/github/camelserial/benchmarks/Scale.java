package io.github.camelserial.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;

/** What buses of 31 signs cost the host. Host and signs each have a process of their own. */
public final class Scale {
    private static final Duration ROUND = Duration.ofSeconds(10);

    /** Of one host: its share of a core, its heap in bytes, and the updates that failed or were late. */
    private record Cost(double cpu, double heap, long late) {}

    private Scale() {}

    static String compare() throws IOException {
        Cost few = measure(20);
        Cost many = measure(200);
        return Bench.format(
                "for each sign, 200 buses take %.2f of the CPU and %.2f of the heap of 20; %d updates late or failed (%.0f%% of a core, %.0f MB)",
                many.cpu / few.cpu / 10, many.heap / few.heap / 10, many.late, many.cpu * 100, many.heap / 1e6);
    }

    private static Cost measure(int buses) throws IOException {
        try (Child farm = new Child("2g", SignFarm.class, buses, Bench.SIGNS, 9600);
                Child host = new Child("256m", Scale.class, farm.answer())) {
            String[] figures = host.answer().split(" ");
            return new Cost(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]), Long.parseLong(figures[2]));
        }
    }

    /** The host. Its argument is the ports. */
    public static void main(String[] args) throws Exception {
        Bench bench = new Bench("sim:");
        List<AsyncProducer> signs = new ArrayList<>();
        for (String port : args[0].split(",")) {
            String bus = "bus" + signs.size();
            bench.buses.addBus(bus, port);
            for (int address = 1; address <= Bench.SIGNS; address++) {
                signs.add(bench.producer("gcu:" + bus + "?line=0&address=" + address));
            }
        }
        round(signs, 0);
        round(signs, 1);
        CpuWatch cpu = new CpuWatch();
        long late = round(signs, 2);
        double share = cpu.share();
        ManagementFactory.getMemoryMXBean().gc();
        System.out.println(share + " "
                + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() + " " + late);
        System.in.readAllBytes();
    }

    /** Updates each sign once over nine seconds, and returns how many had not taken it a second later. */
    private static long round(List<AsyncProducer> signs, int number) throws InterruptedException {
        long start = System.nanoTime();
        List<CompletableFuture<Exchange>> sent = new ArrayList<>();
        for (int address = 0; address < Bench.SIGNS; address++) {
            for (int index = address; index < signs.size(); index += Bench.SIGNS) {
                sent.add(Bench.send(signs.get(index), "Departure " + number));
            }
            Bench.pass(ROUND.minusSeconds(1)
                    .multipliedBy(address + 1L)
                    .dividedBy(Bench.SIGNS)
                    .minusNanos(System.nanoTime() - start));
        }
        Bench.pass(ROUND.minusNanos(System.nanoTime() - start));
        return sent.stream()
                .filter(update -> !update.isDone() || update.join().isFailed())
                .count();
    }
}
