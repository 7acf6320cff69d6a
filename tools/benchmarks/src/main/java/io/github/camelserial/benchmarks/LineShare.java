package io.github.camelserial.benchmarks;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The share of time in which a line carries bytes, when one sender waits for each acknowledgement. */
final class LineShare {
    /** 40 bytes on the wire, answered by one. */
    static final Text TELEGRAM = new Text(0, 0, "x".repeat(29));

    /** A slow line makes too few trips for the JIT compiler, so both processes first warm up on a fast one. */
    private static final int WARM_UP = 4_000_000;

    private static final int[] BAUD_RATES = {WARM_UP, 9600, 115_200};

    private LineShare() {}

    /** How long the telegram and its answer occupy the wire. */
    static long conversationNanos(int baudRate) {
        int bytes = new Mis1Frame.Telegram(1, TELEGRAM.payload()).bytes().length()
                + new Mis1Frame.Ack().bytes().length();
        return LineSettings.of(baudRate, "8E1").nanosFor(bytes);
    }

    static String measure() throws Exception {
        try (Child signs = new Child(
                        "256m",
                        PunctualSign.class,
                        IntStream.of(BAUD_RATES).boxed().toArray());
                Bench bench = new Bench("sim:")) {
            String[] ports = signs.answer().split(",");
            List<Trip> trips = new ArrayList<>();
            for (int i = 0; i < ports.length; i++) {
                bench.buses.addBus("line" + i, ports[i] + "?baudRate=" + BAUD_RATES[i / 2]);
                trips.add(bench.route("gcu:line" + i + "?address=1&pollInterval=0", TELEGRAM));
            }
            new Race(trips.get(0), trips.get(1));
            List<String> figures = new ArrayList<>();
            for (int i = 1; i < BAUD_RATES.length; i++) {
                figures.add(Bench.format(
                        "%.1f%% over a pseudo-terminal and %.1f%% over TCP at %d baud",
                        share(trips.get(2 * i), BAUD_RATES[i]),
                        share(trips.get(2 * i + 1), BAUD_RATES[i]),
                        BAUD_RATES[i]));
            }
            return String.join("; ", figures);
        }
    }

    private static double share(Trip trip, int baudRate) throws Exception {
        trip.rate(Duration.ofSeconds(1));
        return trip.rate(Duration.ofSeconds(5)) * conversationNanos(baudRate) / 1e7;
    }
}
