package io.github.camelserial.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.AsyncProducer;

/** What a bus costs that only polls its 31 signs: the CPU of the whole host process, with the signs in another. */
public final class Idle {
    private static final Duration START = Duration.ofSeconds(10);
    private static final Duration HASTE = Duration.ofSeconds(30);
    private static final Duration WATCH = Duration.ofMinutes(1);

    private Idle() {}

    static String measure() throws IOException {
        try (Child farm = new Child("512m", SignFarm.class, 2, Bench.SIGNS, 9600, 921_600);
                Child host = new Child("256m", Idle.class, farm.answer())) {
            return host.answer();
        }
    }

    /** The host. Its argument is the ports of a slow bus and a fast one. */
    public static void main(String[] args) throws Exception {
        String[] ports = args[0].split(",");
        Bench bench = new Bench(ports[0]);
        poll(bench, "b?");
        Bench.pass(START);
        double young = share();

        // At 31 polls a second the JIT compiler is busy for many minutes. A second bus gives it hours of polls at once.
        bench.buses.addBus("fast", ports[1] + "?baudRate=921600");
        List<AsyncProducer> hasty = poll(bench, "fast?pollInterval=1ms&");
        Bench.pass(HASTE);
        hasty.forEach(AsyncProducer::stop);
        Bench.pass(WATCH); // The slow bus takes other branches, for which the compiler does some of its work again.

        long before = answers(bench);
        double settled = share();
        double polls = (double) (answers(bench) - before) / WATCH.toSeconds();
        System.out.println(Bench.format(
                "%.2f%% of a core once the code is compiled, %.2f%% in the first minute (%.0f polls a second)",
                settled * 100, young * 100, polls));
        System.in.readAllBytes();
    }

    private static List<AsyncProducer> poll(Bench bench, String busAndOptions) throws Exception {
        List<AsyncProducer> signs = new ArrayList<>();
        for (int address = 1; address <= Bench.SIGNS; address++) {
            signs.add(bench.producer("gcu:" + busAndOptions + "address=" + address));
        }
        return signs;
    }

    private static long answers(Bench bench) {
        return bench.buses.bus("b").status().line().statistics().answers();
    }

    private static double share() throws InterruptedException {
        CpuWatch cpu = new CpuWatch();
        Bench.pass(WATCH);
        return cpu.share();
    }
}
