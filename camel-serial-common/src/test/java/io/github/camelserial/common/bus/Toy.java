package io.github.camelserial.common.bus;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Framings;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** A made-up protocol for testing the bus: the host sends {@code <1 text>}, and device 1 answers {@code [1 text]}. */
final class Toy {
    static final Framing<Bytes> REQUESTS = Framings.delimited(Bytes.ascii("<"), Bytes.ascii(">"), Checksum.NONE);
    static final Framing<Bytes> ANSWERS = Framings.delimited(Bytes.ascii("["), Bytes.ascii("]"), Checksum.NONE);
    static final LineSettings LINE = LineSettings.of(115_200, "8N1");

    private Toy() {}

    record Say(String text, boolean repeatable) implements Command {}

    /** Answers as its script says, and logs what it gets. */
    static final class Simulator extends SimulatedDevice {
        private final FrameBuffer frames = new FrameBuffer();
        private final int address;
        private final List<String> log;
        private final Queue<List<String>> script = new ConcurrentLinkedQueue<>();

        Simulator(int address, List<String> log) {
            super("toy " + address);
            this.address = address;
            this.log = log;
        }

        /** Has the next request answered with these pieces instead. */
        void answerNextWith(String... pieces) {
            script.add(List.of(pieces));
        }

        void say(String text) {
            send(Bytes.ascii(text));
        }

        @Override
        protected void onBytes(Bytes bytes) {
            frames.add(bytes);
            for (Bytes frame = frames.next(REQUESTS); frame != null; frame = frames.next(REQUESTS)) {
                String request = frame.toLatin1();
                if (request.startsWith(address + " ")) {
                    log.add(request);
                    Objects.requireNonNullElse(script.poll(), List.of("[" + request + "]"))
                            .forEach(this::say);
                }
            }
        }

        @Override
        protected void onPowerUp() {
            frames.clear();
        }

        @Override
        protected List<String> draw() {
            return log;
        }
    }

    static final class ToyDriver extends Driver<Say> {
        private final Chore poll = chore("poll", line -> ask("?", line));

        ToyDriver(Device device) {
            super(
                    device,
                    Settings.NONE
                            .with(Setting.TIMEOUT, Duration.ofMillis(30))
                            .with(Setting.RETRIES, 2)
                            .with(Setting.GUARD_TIME, Duration.ofMillis(5)));
        }

        @Override
        public Task task(Say command, Settings settings) {
            return Task.of(command, line -> ask(command.text(), line));
        }

        @Override
        protected void configure() {
            poll.every(device.settings().find(Setting.POLL_INTERVAL));
        }

        @Override
        protected Consumer<Line> probe() {
            return line -> ask("?", line);
        }

        private Result ask(String text, Line line) {
            String prefix = device.id().isBroadcast() ? "* " : device.id().address() + " ";
            line.send(Bytes.ascii("<" + prefix + text + ">"));
            return device.id().isBroadcast()
                    ? Result.SENT
                    : Result.answer(
                            line.await(ANSWERS, frame -> frame.toLatin1().startsWith(prefix))
                                    .toLatin1());
        }
    }
}
