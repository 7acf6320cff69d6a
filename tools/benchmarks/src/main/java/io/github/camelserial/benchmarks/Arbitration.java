package io.github.camelserial.benchmarks;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.gcu.protocol.KeepAlive;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.apache.camel.AsyncProducer;

/** How a saturated bus shares its line. */
final class Arbitration {
    private static final int URGENT_SAMPLES = 100;

    private Arbitration() {}

    static String urgentWait() throws Exception {
        try (Bench bench = new Bench("sim:")) {
            saturate(bench, Bench.SIGNS - 1);
            AsyncProducer urgent = bench.producer("gcu:b?address=31&priority=high");
            AtomicLong written = new AtomicLong();
            bench.buses.bus("b").monitor(event -> {
                if (event instanceof BusEvent.Sent sent && sent.bytes().startsWith(Bytes.hex("04 9f 02"))) {
                    written.set(System.nanoTime());
                }
            });
            Random random = new Random(1);
            long[] waits = new long[URGENT_SAMPLES];
            for (int i = 0; i < waits.length; i++) {
                Bench.pass(Duration.ofMillis(random.nextInt(50)));
                long start = System.nanoTime();
                Bench.send(urgent, new KeepAlive()).get();
                waits[i] = written.get() - start;
            }
            Arrays.sort(waits);
            return Bench.format(
                    "%.2f conversations at the 99th percentile",
                    (double) waits[waits.length * 99 / 100 - 1] / LineShare.conversationNanos(9600));
        }
    }

    /** Both buses run side by side, and are counted once the dead signs have been set aside. */
    static String withDeadSigns() throws Exception {
        try (Bench healthy = new Bench("sim:");
                Bench ailing = new Bench("sim:")) {
            LongAdder all = saturate(healthy, Bench.SIGNS);
            LongAdder rest = saturate(ailing, Bench.SIGNS);
            ailing.buses.simulators("b").subList(0, 5).forEach(SimulatedDevice::powerOff);
            Bench.await(() -> ailing.buses.bus("b").status().devices().values().stream()
                            .filter(sign -> sign.state() == Status.State.DOWN)
                            .count()
                    == 5);
            all.reset();
            rest.reset();
            Bench.pass(Duration.ofSeconds(18));
            return Bench.format(
                    "%.0f%% of the updates with 5 of 31 signs dead (%d and %d)",
                    100.0 * rest.sum() / all.sum(), rest.sum(), all.sum());
        }
    }

    /** Keeps a message waiting for each sign, and counts those that arrive. */
    private static LongAdder saturate(Bench bench, int signs) throws Exception {
        LongAdder delivered = new LongAdder();
        for (int address = 1; address <= signs; address++) {
            repeat(bench, bench.producer("gcu:b?address=" + address), delivered);
        }
        return delivered;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void repeat(Bench bench, AsyncProducer producer, LongAdder delivered) {
        Bench.send(producer, LineShare.TELEGRAM).thenAccept(exchange -> {
            if (!exchange.isFailed()) {
                delivered.increment();
                repeat(bench, producer, delivered);
            } else if (bench.camel.isStarted()) {
                CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
                        .execute(() -> repeat(bench, producer, delivered));
            }
        });
    }
}
