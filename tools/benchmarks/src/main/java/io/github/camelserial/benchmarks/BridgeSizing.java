package io.github.camelserial.benchmarks;

import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The MQ bridge with 10,000 signs, in a process of its own. The signs and their sender are in this one, so one clock
 * times a text from its publication until its last byte has reached its sign.
 */
final class BridgeSizing implements AutoCloseable {

    private static final int BUSES = 323;
    private static final int SIGNS = BUSES * Bench.SIGNS;
    private static final Duration POLL = Duration.ofSeconds(10);
    private static final int REFUSALS = 2000;
    private static final int RATE = 1000;
    private static final int BAUD_RATE = 9600;
    private static final int WARM_UP_ROUNDS = 9;
    private static final int ROUNDS = 6;
    private static final String DEPARTURE = "Departure ";
    private static final String EMERGENCY = "Leave the station";

    private final SignFarm farm = new SignFarm(BUSES, Bench.SIGNS, List.of(BAUD_RATE));
    private final String prefix =
            "b" + Long.toString(System.currentTimeMillis() % 1_000_000, Character.MAX_RADIX) + "-";
    private final AtomicLongArray published = new AtomicLongArray((WARM_UP_ROUNDS + ROUNDS + 10) * SIGNS);
    private final AtomicLongArray shown = new AtomicLongArray(published.length());
    private final AtomicLongArray covered = new AtomicLongArray(SIGNS);
    private final AtomicInteger wireBytes = new AtomicInteger();
    private final Process bridge;
    private final MqttSender sender;
    private final double startSeconds;
    private int number;

    private BridgeSizing(Path launcher, Path folder, @Nullable String broker) throws Exception {
        String url = broker == null ? "mqtt://127.0.0.1:" + freePort() : broker;
        List<String> command = new ArrayList<>(List.of(launcher.toString(), "--data=" + folder));
        command.addAll(
                broker == null
                        ? List.of(
                                "--jms-port=0", "--mqtt-port=" + URI.create(url).getPort())
                        : List.of("--broker=" + url));
        for (int bus = 0; bus < BUSES; bus++) {
            command.add("--bus=" + prefix + bus + "=" + farm.ports().get(bus));
            command.add("--device=gcu:" + prefix + bus + "?address=1-" + Bench.SIGNS + "&line=0&pollInterval="
                    + POLL.toMillis());
            command.add("--device=gcu:" + prefix + bus + "?address=all&line=0&broadcastAddress=" + SignFarm.BROADCAST);
            for (int address = 0; address < Bench.SIGNS; address++) {
                int sign = address * BUSES + bus;
                farm.signs(bus).get(address).observe(carriedOut -> note(sign, carriedOut));
            }
        }
        Path log = folder.resolve("log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().merge("JAVA_OPTS", "-Xmx1g", (stated, own) -> own + " " + stated);
        long start = System.nanoTime();
        bridge = builder.start();
        while (!Files.readString(log).contains("Ready.")) {
            if (bridge.waitFor(100, TimeUnit.MILLISECONDS)) {
                throw new IOException("the bridge has ended: " + Files.readString(log));
            }
        }
        startSeconds = (System.nanoTime() - start) / 1e9;
        sender = new MqttSender(URI.create(url));
    }

    /** {@code broker} is an MQTT URL, or null for the embedded one. */
    static String measure(Path launcher, Path disk, @Nullable String broker) throws Exception {
        Path folder = Files.createTempDirectory(disk, "bridge").toAbsolutePath();
        try {
            double route = Scale.storedShare(BUSES, POLL, folder.resolve("route"));
            try (BridgeSizing sizing = new BridgeSizing(launcher, folder, broker)) {
                return sizing.run(route);
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** {@code route} is the share of a core that the same load takes through a route that stores its texts. */
    private String run(double route) throws Exception {
        // As for the route, what the first, cold rounds leave behind is worked off before the next begins.
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            send(SIGNS, System.nanoTime());
            Bench.await(() -> IntStream.range(number - SIGNS, number).allMatch(text -> shown.get(text) != 0));
        }
        int first = number;
        Duration cpu = cpu();
        long start = System.nanoTime();
        send(ROUNDS * SIGNS, start);
        double seconds = (System.nanoTime() - start) / 1e9;
        double share = cpu().minus(cpu).toNanos() / 1e9 / seconds;
        int end = number;

        long alarm = System.nanoTime();
        for (int bus = 0; bus < BUSES; bus++) {
            publish(prefix + bus + "/all/layer/9", EMERGENCY);
        }
        // The load goes on, but the last measured texts may be covered before they show.
        send(RATE * 5, alarm);
        Bench.await(() -> IntStream.range(0, SIGNS).allMatch(sign -> covered.get(sign) != 0));
        long everywhere =
                IntStream.range(0, SIGNS).mapToLong(covered::get).max().orElseThrow() - alarm;

        double[] waits = IntStream.range(first, end - RATE)
                .mapToDouble(text ->
                        shown.get(text) == 0 ? Double.POSITIVE_INFINITY : (shown.get(text) - published.get(text)) / 1e6)
                .sorted()
                .toArray();
        return Bench.format(
                "%d signs, %.0f texts a second; from publication to sign: median %.1f ms, 99th percentile %.0f ms, longest %.0f ms, beside %.1f ms on the wire;"
                        + " %d of %d never shown; layer 9 on every sign after %.0f ms; %.0f%% of a core, %.2f times a stored route's %.0f%%;"
                        + " a text behind %d refusals after %.0f ms; ready after %.0f s",
                SIGNS,
                (end - first) / seconds,
                waits[waits.length / 2],
                waits[waits.length * 99 / 100],
                waits[waits.length - 1],
                wireBytes.get() * 11e3 / BAUD_RATE,
                Arrays.stream(waits).filter(Double::isInfinite).count(),
                waits.length,
                everywhere / 1e6,
                share * 100,
                share / route,
                route * 100,
                REFUSALS,
                behindRefusals(),
                startSeconds);
    }

    /** Milliseconds from the first of many messages that are given up until a text behind them is at its sign. */
    private double behindRefusals() throws IOException, InterruptedException {
        covered.set(0, 0);
        long start = System.nanoTime();
        for (int refusal = 0; refusal < REFUSALS; refusal++) {
            publish(prefix + "0/" + (1000 + refusal), EMERGENCY);
        }
        publish(prefix + "0/1/layer/9", "Behind them");
        sender.flush();
        Bench.await(() -> covered.get(0) != 0);
        return (covered.get(0) - start) / 1e6;
    }

    /** A text counts as published when it is due, so a sender that is held back does not hide a backlog. */
    private void send(int count, long start) throws IOException {
        for (int i = 0; i < count; i++, number++) {
            long due = start + TimeUnit.SECONDS.toNanos(i) / RATE;
            while (System.nanoTime() - due < 0) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            published.set(number, due);
            publish(prefix + number % BUSES + "/" + (1 + number % SIGNS / BUSES), DEPARTURE + number);
            sender.flush();
        }
    }

    private void publish(String to, String text) throws IOException {
        sender.publish("signs/gcu/" + to, text);
    }

    private void note(int sign, GcuCommand command) {
        if (command instanceof Text text && text.text().plain().startsWith(DEPARTURE)) {
            shown.compareAndSet(
                    Integer.parseInt(text.text().plain().substring(DEPARTURE.length())), 0, System.nanoTime());
            wireBytes.set(new Mis1Frame.Telegram(1, text.payload()).bytes().length());
        } else if (command instanceof Text) {
            covered.compareAndSet(sign, 0, System.nanoTime());
        }
    }

    private Duration cpu() {
        return bridge.info().totalCpuDuration().orElseThrow();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() throws IOException {
        bridge.destroyForcibly().onExit().join();
        sender.close();
        farm.close();
    }
}
