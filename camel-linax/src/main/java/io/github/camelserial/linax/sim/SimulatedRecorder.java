package io.github.camelserial.linax.sim;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.linax.protocol.Fault;
import io.github.camelserial.linax.protocol.Frame;
import io.github.camelserial.linax.protocol.Identity;
import io.github.camelserial.linax.protocol.Linax;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.ReadClock;
import io.github.camelserial.linax.protocol.Stamp;
import io.github.camelserial.linax.protocol.Values;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A recorder that follows the manual. It prints at once, unless its printer is held. */
public final class SimulatedRecorder extends SimulatedDevice {
    /** The lines that the queue holds. The manual gives no number. */
    public static final int QUEUE_SIZE = 8;
    /** How many samples and how many printed lines are kept. */
    public static final int HISTORY = 600;

    private static final Identity IDENTITY = new Identity("Gossen Metrawatt", "43011 L4000M", "CPU:A", "01.04");
    /** After this much silence, an unfinished telegram is given up. Longer than the manual's, for the sake of networks. */
    private static final Duration GAP = Duration.ofMillis(400);

    private final Memory memory = new Memory();
    private final FrameBuffer frames = new FrameBuffer(new FrameBuffer.Observer() {});
    private final Deque<Print> queue = new ArrayDeque<>();
    private final Deque<Print> printed = new ArrayDeque<>();
    private final Deque<Sample> history = new ArrayDeque<>();
    private Duration clockOffset = Duration.ZERO;
    private Instant lastByte = Instant.EPOCH;
    private boolean held;
    private int answersToLose;

    /** The values of the channels blue, red, green and violet at a moment. */
    public record Sample(Instant time, List<Double> values) {}

    public SimulatedRecorder(int address) {
        super("linax " + address);
        memory.set("system.address", address);
        memory.set("system.baudRate", 9600);
        memory.set("system.feed1", "20 mm/h");
        memory.set("status.remainingPaper", 3200);
        memory.set("status.remainingPaperWord", 3200);
        memory.set("status.cardType", "universal");
        memory.set("status.inputsOutputsInstalled", true);
        memory.set("status.printHeadInstalled", true);
        for (String channel : Parameters.CHANNELS) {
            memory.set(channel + ".inputType", "4...20 mA");
            memory.set(channel + ".rangeStart", 4);
            memory.set(channel + ".rangeEnd", 20);
            memory.set(channel + ".scaleEnd", 100);
        }
    }

    /** The present address. The name keeps the first. */
    public synchronized int address() {
        return (Integer) memory.get("system.address");
    }

    /** The value of a parameter. */
    public synchronized Object get(String parameter) {
        tick();
        return memory.get(parameter);
    }

    /** Sets a parameter, even a read-only one, as if at the recorder itself. */
    public synchronized void set(String parameter, Object value) {
        tick();
        memory.set(parameter, value);
        if (Parameters.named(parameter).field() == Linax.CLOCK) {
            adoptClock();
        }
    }

    /** The measured values and the status. */
    public synchronized Values values() {
        return Values.of(memory.field(Linax.STATUS));
    }

    /** Sets what the channel {@code blue}, {@code red}, {@code green} or {@code violet} measures. */
    public synchronized void setValue(String channel, double value) {
        if (!Parameters.CHANNELS.contains(channel)) {
            throw Names.unknown("channel", channel, Parameters.CHANNELS);
        }
        memory.set("status." + channel, value);
        sample();
    }

    /** Switches input 1 or 2. */
    public synchronized void setInput(int input, boolean on) {
        setBit("status.inputs", 1L << (Check.range("input", input, 1, 2) - 1), on);
    }

    /** Switches one of the outputs 1 to 4. */
    public synchronized void setOutput(int output, boolean on) {
        setBit("status.outputs", 1L << (Check.range("output", output, 1, 4) - 1), on);
    }

    /** Raises or clears an alarm. Any alarm but a full queue fails the self-test. */
    public synchronized void setAlarm(Fault fault, boolean on) {
        setBit("status.alarms", fault.mask(), on);
    }

    /** While the printer is held, lines stay in the queue. */
    public synchronized void holdPrinter(boolean hold) {
        held = hold;
        runPrinter();
    }

    /** Has one more request carried out, but not answered. */
    public synchronized void loseNextAnswer() {
        answersToLose++;
    }

    /** The latest printed lines, oldest first. */
    public synchronized List<Print> printed() {
        return List.copyOf(printed);
    }

    /** The latest samples, oldest first. One is taken whenever a value is set or the status is read. */
    public synchronized List<Sample> history() {
        return List.copyOf(history);
    }

    @Override
    protected void onBytes(Bytes bytes) {
        Instant now = clock().instant();
        if (now.isAfter(lastByte.plus(GAP))) {
            frames.clear();
        }
        lastByte = now;
        frames.add(bytes);
        for (Frame frame = frames.next(Frame.FRAMING); frame != null; frame = frames.next(Frame.FRAMING)) {
            if (frame.to() == address() || frame.to() == Linax.BROADCAST) {
                Frame answer = take(frame);
                if (answer != null && frame.to() != Linax.BROADCAST) {
                    answer(answer);
                }
            }
        }
    }

    @Override
    protected void onPowerUp() {
        frames.clear();
        queue.clear();
        runPrinter();
    }

    @Override
    protected List<String> draw() {
        Values now = values();
        List<String> rows = new ArrayList<>();
        Parameters.CHANNELS.forEach(
                channel -> rows.add(String.format(Locale.ROOT, "%-7s%s", channel, memory.get("status." + channel))));
        rows.add("inputs " + now.inputs() + " outputs " + now.outputs() + " alarms " + now.alarms());
        printed.stream().skip(Math.max(0, printed.size() - QUEUE_SIZE)).forEach(line -> rows.add("> " + line.text()));
        return rows;
    }

    private void answer(Frame answer) {
        if (answersToLose > 0) {
            answersToLose--;
        } else {
            send(answer.bytes());
        }
    }

    private @Nullable Frame take(Frame request) {
        tick();
        if (request.start() == Frame.SD1) {
            return switch (request.function()) {
                case Frame.SELF_TEST ->
                    receipt(request, ((Long) memory.get("status.alarms") & ~Fault.PRINTER_QUEUE_FULL.mask()) == 0);
                case Frame.IDENTIFY -> data(request, Frame.READ, IDENTITY.bytes());
                default -> null;
            };
        } else if (request.data().length() < Frame.HEADER) {
            return null;
        }
        ByteReader in = new ByteReader(request.data());
        int field = in.u8();
        int offset = in.u16();
        int count = in.u8();
        if (request.start() == Frame.SD3) {
            return request.function() == Frame.READ ? read(request, field, offset, count) : null;
        }
        if (request.function() != Frame.WRITE || Linax.isReadOnly(field)) {
            return null;
        }
        return receipt(request, in.remaining() == count && write(field, offset, in.rest()));
    }

    private Frame read(Frame request, int field, int offset, int count) {
        if (field == Linax.PRINTER) {
            return data(request, Frame.WRITE, Bytes.of(queue.size()));
        } else if (!Memory.has(field, offset, count)) {
            return receipt(request, false);
        } else if (field == Linax.STATUS) {
            sample();
        }
        return data(
                request,
                Frame.READ,
                request.data().slice(0, Frame.HEADER).concat(memory.field(field).slice(offset, offset + count)));
    }

    private boolean write(int field, int offset, Bytes data) {
        if (field != Linax.PRINTER) {
            return Memory.has(field, offset, data.length())
                    && memory.write(field, offset, data)
                    && (field != Linax.CLOCK || adoptClock());
        }
        Optional<Stamp> stamp = Stamp.of(offset);
        if (stamp.isEmpty() || data.length() != Linax.LINE_LENGTH || queue.size() == QUEUE_SIZE) {
            return false;
        }
        queue.add(new Print(Linax.CHARACTERS.decode(data).stripTrailing(), stamp.get()));
        runPrinter();
        return true;
    }

    private void runPrinter() {
        while (!held && !queue.isEmpty()) {
            keep(printed, queue.remove());
        }
        setAlarm(Fault.PRINTER_QUEUE_FULL, queue.size() == QUEUE_SIZE);
    }

    private void tick() {
        memory.put(Linax.CLOCK, 0, new ReadClock.Time(LocalDateTime.now(clock()).plus(clockOffset)).bytes());
    }

    private boolean adoptClock() {
        try {
            clockOffset = Duration.between(
                    LocalDateTime.now(clock()),
                    ReadClock.Time.of(memory.field(Linax.CLOCK)).time());
            return true;
        } catch (DateTimeException e) {
            return false;
        }
    }

    private void sample() {
        Values now = values();
        keep(history, new Sample(clock().instant(), List.of(now.blue(), now.red(), now.green(), now.violet())));
    }

    private void setBit(String parameter, long mask, boolean on) {
        long bits = ((Number) memory.get(parameter)).longValue();
        memory.set(parameter, on ? bits | mask : bits & ~mask);
    }

    private static <T> void keep(Deque<T> latest, T item) {
        latest.add(item);
        if (latest.size() > HISTORY) {
            latest.remove();
        }
    }

    private static Frame receipt(Frame request, boolean accepted) {
        return Frame.brief(request.from(), request.to(), accepted ? Frame.ACCEPTED : Frame.REJECTED);
    }

    private static Frame data(Frame request, int function, Bytes data) {
        return new Frame(Frame.SD2, request.from(), request.to(), function, data);
    }
}
