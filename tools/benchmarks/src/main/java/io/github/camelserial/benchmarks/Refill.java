package io.github.camelserial.benchmarks;

import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The time from the return of power until 31 eight-row signs are right again, beside that of the fewest telegrams. */
final class Refill {
    private static final int ROWS = 8;
    private static final List<String> PAGE = IntStream.range(0, ROWS)
            .mapToObj(row ->
                    Integer.toString(row).repeat(LineShare.TELEGRAM.text().length()))
            .toList();

    private Refill() {}

    static String measure() throws Exception {
        try (Bench bench = new Bench("sim:")) {
            List<SimulatedSign> signs = new ArrayList<>();
            for (int address = 1; address <= Bench.SIGNS; address++) {
                Bench.send(bench.producer("gcu:b?address=" + address), String.join("\n", PAGE))
                        .get();
                signs.add(bench.buses.simulation("b").device("gcu " + address, SimulatedSign.class));
            }
            Bench.pass(Duration.ofSeconds(3));
            double dip = refill(signs);
            Bench.pass(Duration.ofSeconds(3));
            signs.forEach(SimulatedSign::powerOff);
            Bench.await(() -> bench.buses.bus("b").status().devices().values().stream()
                    .allMatch(sign -> sign.state() == Status.State.DOWN));
            return Bench.format(
                    "%.3f after a dip, %.3f after a cut that has set all signs aside, of %.1f s",
                    dip, refill(signs), fewestNanos() / 1e9);
        }
    }

    private static double refill(List<SimulatedSign> signs) throws InterruptedException {
        signs.forEach(SimulatedSign::powerCycle);
        long start = System.nanoTime();
        Bench.await(() -> signs.stream().allMatch(sign -> sign.shown().equals(PAGE)));
        return (double) (System.nanoTime() - start) / fewestNanos();
    }

    /** For each sign, a telegram for each row and one that shows the page, with their acknowledgements. */
    private static long fewestNanos() {
        Bytes show = new Mis1Frame.Telegram(1, new ShowPages(List.of(new ShowPages.Step(0, 127.5))).payload()).bytes();
        long showing = LineSettings.of(9600, "8E1").nanosFor(show.length() + LineShare.ANSWER.length());
        return Bench.SIGNS * (ROWS * LineShare.conversationNanos(9600) + showing);
    }
}
