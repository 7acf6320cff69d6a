package io.github.camelserial.benchmarks;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.GcuConstants;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;

/** What it costs to store every text before its exchange ends, for many buses that share a folder. */
final class Store {
    private static final String PORT = "sim:?baudRate=115200";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** A turn is {@code texts} texts, offered at {@code rate} a second. */
    record Load(int buses, int signsPerBus, int rate, int texts, int warmUpRounds, int rounds) {
        static final Load FULL = new Load(100, 10, 1000, 3000, 4, 9);
    }

    /** The texts a second that ended, and the milliseconds from when each was due until it ended. */
    record Turn(double rate, List<Double> waits) {}

    /** The paced turns and the rates flat out, round by round. */
    record Figures(List<Turn> paced, List<Double> flatOut) {
        Figures() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        /** Over the texts of all rounds. */
        double latency(double quantile) {
            return quantile(paced.stream().flatMap(turn -> turn.waits.stream()), quantile);
        }

        String describe() {
            return Bench.format(
                    "%.0f a second, ending after %.1f ms (99th percentile %.1f ms), flat out %.0f a second",
                    quantile(paced.stream().map(Turn::rate), 0.5),
                    latency(0.5),
                    latency(0.99),
                    quantile(flatOut.stream(), 0.5));
        }
    }

    /** With a store and without, and the signs that a new context gave their last text. */
    record Result(Figures stored, Figures plain, int restored) {}

    private Store() {}

    static String compare(Path disk) throws Exception {
        Result result = measure(disk, Load.FULL);
        return Bench.format(
                "of %d texts a second, stored on %s: %s; without a store: %s; ratios: rate %.2f, latency %.2f, flat out %.2f; %d signs restored",
                Load.FULL.rate,
                Files.getFileStore(disk).type(),
                result.stored.describe(),
                result.plain.describe(),
                ratio(result, round -> result.stored.paced.get(round).rate / result.plain.paced.get(round).rate),
                result.stored.latency(0.5) / result.plain.latency(0.5),
                ratio(result, round -> result.stored.flatOut.get(round) / result.plain.flatOut.get(round)),
                result.restored);
    }

    static Result measure(Path disk, Load load) throws Exception {
        Path folder = Files.createTempDirectory(disk, "state").toAbsolutePath();
        String storing = PORT + "&state=" + folder;
        try {
            Figures withStore = new Figures();
            Figures without = new Figures();
            List<String> last;
            Map<Path, String> onDisk;
            try (Host plain = new Host(PORT, load);
                    Host stored = new Host(storing, load)) {
                for (int round = -load.warmUpRounds; round < load.rounds; round++) {
                    plain.round(round < 0 ? new Figures() : without);
                    stored.round(round < 0 ? new Figures() : withStore);
                }
                onDisk = contents(folder);
                last = stored.last;
            }
            if (!contents(folder).equals(onDisk)) {
                throw new IllegalStateException("exchanges ended before they were stored: stopping has written more");
            }
            try (Host next = new Host(storing, load)) {
                return new Result(withStore, without, next.awaitShown(last, PATIENCE));
            }
        } finally {
            for (Path file : files(folder)) {
                Files.delete(file);
            }
            Files.delete(folder);
        }
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> contents = new HashMap<>();
        for (Path file : files(folder)) {
            if (file.toString().endsWith(".state")) {
                contents.put(file, Files.readString(file));
            }
        }
        return contents;
    }

    private static double ratio(Result result, ToDoubleFunction<Integer> ofRound) {
        return quantile(IntStream.range(0, result.stored.paced.size()).mapToObj(ofRound::applyAsDouble), 0.5);
    }

    private static double quantile(Stream<Double> values, double quantile) {
        List<Double> sorted = values.sorted().toList();
        return sorted.get((int) (sorted.size() * quantile));
    }

    /** A context with all the buses, and fresh signs on them. */
    static final class Host implements AutoCloseable {
        private final Bench bench = new Bench("sim:");
        private final List<AsyncProducer> producers = new ArrayList<>();
        private final List<SimulatedSign> signs = new ArrayList<>();
        private final Load load;
        private final List<String> last;

        /** For each sign, ends when its latest text has. */
        private final List<CompletableFuture<Long>> latest;

        private int number;

        Host(String port, Load load) throws Exception {
            this.load = load;
            IntStream.range(0, load.buses).forEach(bus -> bench.buses.addBus("bus" + bus, port));
            for (int address = 1; address <= load.signsPerBus; address++) {
                for (int bus = 0; bus < load.buses; bus++) {
                    // Neither polled nor refreshed, so that a host costs nothing during the other's turn.
                    producers.add(bench.producer(
                            "gcu:bus" + bus + "?pollInterval=0&refreshInterval=0&line=0&address=" + address));
                    signs.add(bench.buses.simulation("bus" + bus).device("gcu " + address, SimulatedSign.class));
                }
            }
            last = new ArrayList<>(Collections.nCopies(signs.size(), ""));
            latest = new ArrayList<>(Collections.nCopies(signs.size(), CompletableFuture.completedFuture(0L)));
        }

        private void round(Figures figures) throws Exception {
            figures.paced.add(turn(TimeUnit.SECONDS.toNanos(1) / load.rate));
            figures.flatOut.add(turn(0).rate);
        }

        /** Offers texts that many nanoseconds apart. Each waits for its sign's previous one, so none is superseded. */
        private Turn turn(long gap) throws Exception {
            List<CompletableFuture<Long>> ends = new ArrayList<>();
            long start = System.nanoTime();
            for (int i = 0; i < load.texts; i++) {
                long due = start + i * gap;
                while (System.nanoTime() - due < 0) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                int sign = number % signs.size();
                String text = "Departure " + number++;
                last.set(sign, text);
                latest.set(
                        sign,
                        latest.get(sign)
                                .thenCompose(ended -> Bench.send(producers.get(sign), text))
                                .thenApply(Host::endOf));
                ends.add(latest.get(sign));
            }
            awaitAll(ends);
            List<Double> waits = new ArrayList<>();
            long length = 0;
            for (int i = 0; i < ends.size(); i++) {
                long end = ends.get(i).join() - start;
                waits.add((end - i * gap) / 1e6);
                length = Math.max(length, end);
            }
            return new Turn(load.texts * 1e9 / length, waits);
        }

        private static void awaitAll(List<CompletableFuture<Long>> ends) throws Exception {
            try {
                CompletableFuture.allOf(ends.toArray(CompletableFuture<?>[]::new))
                        .get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                throw new IllegalStateException(
                        ends.stream().filter(end -> !end.isDone()).count() + " of " + ends.size() + " texts do not end",
                        e);
            }
        }

        private static long endOf(Exchange exchange) {
            Outcome outcome = exchange.getMessage().getHeader(GcuConstants.OUTCOME, Outcome.class);
            if (exchange.isFailed() || outcome != Outcome.ACKNOWLEDGED) {
                throw new IllegalStateException("a text ends as " + outcome, exchange.getException());
            }
            return System.nanoTime();
        }

        /** Sends nothing, and counts the signs as each comes to show its text. */
        int awaitShown(List<String> texts, Duration patience) throws InterruptedException {
            long deadline = System.nanoTime() + patience.toNanos();
            int right = 0;
            while (right < signs.size()) {
                String shown = signs.get(right).shown().get(0);
                if (shown.equals(texts.get(right))) {
                    right++;
                } else if (System.nanoTime() - deadline >= 0) {
                    throw new IllegalStateException(
                            "after a restart, a sign reads '" + shown + "' instead of '" + texts.get(right) + "'");
                } else {
                    Bench.pass(Duration.ofMillis(10));
                }
            }
            return right;
        }

        @Override
        public void close() {
            bench.close();
        }
    }
}
