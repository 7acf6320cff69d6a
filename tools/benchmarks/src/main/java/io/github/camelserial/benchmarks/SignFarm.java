package io.github.camelserial.benchmarks;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Serves simulated signs on loopback, a bus on each port, at a wire's pace. One thread serves them all, and gives a
 * telegram only to the sign that it names, so that tens of thousands leave room for the host on the same machine.
 */
public final class SignFarm implements AutoCloseable {

    static final int BROADCAST = 127;
    /** The question for the {@link Traffic} since it was last asked. */
    private static final String TRAFFIC = "?traffic";

    /** Text, clear line and show pages. */
    private static final Set<Integer> TEXT_CODES = Set.of(0x11, 0x23, 0x24);

    private static final int EOT = 4;
    private static final int BITS = 11;
    private static final long MILLISECOND = TimeUnit.MILLISECONDS.toNanos(1);

    private final Selector selector = Selector.open();
    private final PriorityQueue<Arrival> arrivals = new PriorityQueue<>(Comparator.comparingLong(Arrival::time));
    private final List<Line> lines = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(4096);
    private final long start = System.nanoTime();

    private long askedAt;
    private volatile long lastTextAt;

    /**
     * The telegrams that have changed a text.
     *
     * @param busiest their seconds on the wire of the busiest bus, with their answers
     * @param signs how many they were for
     * @param last the seconds until the last of them had reached its sign
     */
    record Traffic(double busiest, int signs, double last) {
        static Traffic ask(Child farm) throws IOException {
            String[] parts = farm.ask(TRAFFIC).split(" ", -1);
            return new Traffic(
                    Long.parseLong(parts[0]) / 1e9, Integer.parseInt(parts[1]), Long.parseLong(parts[2]) / 1e9);
        }
    }

    /** Bytes that have crossed a wire by that time. */
    private record Arrival(long time, Runnable action) {}

    private final class Line {
        private final ServerSocketChannel server = ServerSocketChannel.open();
        private final List<SimulatedSign> signs = new ArrayList<>();
        private final long characterNanos;
        private @Nullable SocketChannel host;

        private long freeAt;

        /** When the latest request had crossed the wire. A sign answers from then on, even if this process was late to look. */
        private long heardAt;

        /** The wire time of the telegrams that change a sign's text, with their answers, and the signs that they were for. */
        private final AtomicLong textNanos = new AtomicLong();

        private final Set<Integer> written = ConcurrentHashMap.newKeySet();

        Line(int count, int baudRate) throws IOException {
            characterNanos = TimeUnit.SECONDS.toNanos(BITS) / baudRate;
            for (int address = 1; address <= count; address++) {
                SimulatedSign sign = new SimulatedSign(address, 8, 192, new Mis1SignLink(BROADCAST, true));
                sign.connect(answer -> carry(heardAt, answer.length(), () -> write(answer)));
                signs.add(sign);
            }
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT, this);
        }

        void accept() throws IOException {
            SocketChannel accepted = server.accept().setOption(StandardSocketOptions.TCP_NODELAY, true);
            accepted.configureBlocking(false).register(selector, SelectionKey.OP_READ, this);
            host = accepted;
        }

        void read(SocketChannel channel) throws IOException {
            if (channel.read(buffer.clear()) < 0) {
                channel.close();
                return;
            }
            byte[] bytes = new byte[buffer.flip().remaining()];
            buffer.get(bytes);
            carry(System.nanoTime() - start, bytes.length, () -> hear(bytes));
        }

        /** What is not one poll or telegram by itself goes to every sign. */
        private void hear(byte[] bytes) {
            boolean whole = bytes.length > 2 && bytes[0] == EOT && (bytes.length == 3) == (bytes[2] == 5);
            int address = whole ? bytes[1] & 0x7F : BROADCAST;
            if (whole && bytes.length > 3 && TEXT_CODES.contains(bytes[3] & 0x7F)) {
                textNanos.addAndGet((bytes.length + 1) * characterNanos);
                written.add(address);
                lastTextAt = System.nanoTime() - start;
            }
            Bytes heard = Bytes.copyOf(bytes);
            if (address == BROADCAST) {
                signs.forEach(sign -> sign.receive(heard));
            } else if (address >= 1 && address <= signs.size()) {
                signs.get(address - 1).receive(heard);
            }
        }

        private void carry(long from, int length, Runnable arrived) {
            long due = Math.max(freeAt, from) + length * characterNanos;
            freeAt = due;
            arrivals.add(new Arrival(due, () -> {
                heardAt = due;
                arrived.run();
            }));
        }

        private void write(Bytes answer) {
            try {
                Objects.requireNonNull(host).write(ByteBuffer.wrap(answer.toArray()));
            } catch (IOException e) {
                LoggerFactory.getLogger(SignFarm.class).debug("The host has gone", e);
            }
        }
    }

    /** The buses take the baud rates in turn. */
    SignFarm(int buses, int signs, List<Integer> baudRates) throws IOException {
        for (int bus = 0; bus < buses; bus++) {
            lines.add(new Line(signs, baudRates.get(bus % baudRates.size())));
        }
        Thread thread = new Thread(this::serve, "sign-farm");
        thread.setDaemon(true);
        thread.start();
    }

    /** The arguments are the buses, the signs on each, and their baud rates in turn. To each line of input it says how many signs show that. */
    public static void main(String[] args) throws IOException {
        List<Integer> numbers = Stream.of(args).map(Integer::valueOf).toList();
        try (SignFarm farm = new SignFarm(numbers.get(0), numbers.get(1), numbers.subList(2, numbers.size()))) {
            System.out.println(String.join(",", farm.ports()));
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(text -> System.out.println(
                            text.equals(TRAFFIC)
                                    ? farm.traffic()
                                    : farm.lines.stream()
                                            .flatMap(line -> line.signs.stream())
                                            .filter(sign -> sign.shown().contains(text))
                                            .count()));
        }
    }

    private String traffic() {
        long busiest = lines.stream()
                .mapToLong(line -> line.textNanos.getAndSet(0))
                .max()
                .orElse(0);
        int written = lines.stream().mapToInt(line -> line.written.size()).sum();
        lines.forEach(line -> line.written.clear());
        long last = lastTextAt - askedAt;
        askedAt = System.nanoTime() - start;
        return busiest + " " + written + " " + last;
    }

    List<String> ports() {
        return lines.stream()
                .map(line -> "tcp://127.0.0.1:" + line.server.socket().getLocalPort())
                .toList();
    }

    List<SimulatedSign> signs(int bus) {
        return lines.get(bus).signs;
    }

    @Override
    public void close() throws IOException {
        for (SelectionKey key : List.copyOf(selector.keys())) {
            key.channel().close();
        }
        selector.close();
    }

    private void serve() {
        try {
            while (true) {
                Arrival next = arrivals.peek();
                long wait = next == null ? 0 : next.time - (System.nanoTime() - start);
                if (next != null && wait <= 0) {
                    arrivals.remove().action.run();
                    // A request goes onto its wire when it is read here, so it must not wait for other buses' answers.
                    selector.selectNow(this::handle);
                } else if (next == null || wait >= MILLISECOND) {
                    selector.select(this::handle, wait / MILLISECOND);
                } else if (selector.selectNow(this::handle) == 0) {
                    // A selector cannot wait for less than a millisecond, which is most of an acknowledgement's time.
                    LockSupport.parkNanos(wait);
                }
            }
        } catch (IOException | ClosedSelectorException e) {
            LoggerFactory.getLogger(SignFarm.class).debug("The farm is closed", e);
        }
    }

    private void handle(SelectionKey key) {
        Line line = (Line) key.attachment();
        try {
            if (key.channel() instanceof SocketChannel channel) {
                line.read(channel);
            } else {
                line.accept();
            }
        } catch (IOException e) {
            key.cancel();
        }
    }
}
