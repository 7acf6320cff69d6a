package io.github.camelserial.gcu.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuDecoder;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.InputsChanged;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.SignError;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sign that follows the manual. Its public methods show what it displays and bring about what it reports. */
public final class SimulatedSign extends SimulatedDevice {
    /** The lines of a sign for which none are stated. */
    public static final int DEFAULT_LINES = 8;

    /** The pixel columns of a sign for which none are stated. */
    public static final int DEFAULT_WIDTH = 192;

    /** The manual names no limit. A sign that nobody polls must not grow for ever, so newer telegrams are dropped. */
    private static final int MOST_WAITING = 1000;

    private final int address;
    private final int lines;
    private final int width;
    private final SignLink link;
    private final SignLink.Unit unit = new LinkEnd();
    private final Hardware hardware;
    private final Deque<Bytes> waiting = new ArrayDeque<>();
    private ControlUnit state;
    private Instant lastTelegram;
    private boolean expectsGroup;
    private Consumer<GcuCommand> observer = command -> {};

    /** A sign of 8 lines and 192 pixels on the {@code mis1} link. It has been on for a while, with nothing to report. */
    public SimulatedSign(int address) {
        this(address, DEFAULT_LINES, DEFAULT_WIDTH, new Mis1SignLink());
    }

    public SimulatedSign(int address, int lines, int width, SignLink link) {
        super("gcu " + address);
        this.address = address;
        this.lines = Check.range("lines", lines, 1, 255);
        this.width = Check.range("width", width, Matrix.USUAL_CHARACTER, 0xFFFF);
        hardware = new Hardware(new Matrix(width, Font.fixed(Matrix.USUAL_CHARACTER)));
        this.link = link;
        lastTelegram = clock().instant();
        state = new ControlUnit(lines, hardware, this::report, lastTelegram);
    }

    public int lines() {
        return lines;
    }

    public int width() {
        return width;
    }

    public synchronized Font font() {
        return hardware.matrix.font();
    }

    /** Gives the sign that font in place of six pixels for each character. */
    public synchronized void setFont(Font font) {
        hardware.matrix = new Matrix(width, font);
    }

    /** What shows now, a string for each line, with spaces between its fields and none at the end. */
    public synchronized List<String> shown() {
        return hardware.matrix.print(picture(), lines);
    }

    /** What shows now, with places and looks. */
    public synchronized List<PlacedText> picture() {
        OptionalInt page = shownPage();
        if (isPowered() && state().testMode) {
            String block = isBlinkOn() ? "█" : "▒";
            String pattern = block.repeat(width / font().width(block));
            return IntStream.range(0, lines)
                    .mapToObj(line -> new PlacedText(line, 0, RichText.of(pattern)))
                    .toList();
        }
        return page.isPresent() ? state().picture(page.getAsInt(), clock().instant()) : List.of();
    }

    /** The page in view, if any. */
    public synchronized OptionalInt shownPage() {
        return isPowered() ? state().page(clock().instant()) : OptionalInt.empty();
    }

    /** Like {@link #shown()}, for a page that need not be in view. */
    public synchronized List<String> page(int page) {
        return hardware.matrix.print(state().picture(page, clock().instant()), lines);
    }

    /** The stored fields of a line, from left to right. */
    public synchronized List<Field> fields(int page, int line) {
        return state().memory.line(page, line);
    }

    /** Whether blinking text is on at this moment, and alternately blinking text off. */
    public synchronized boolean isBlinkOn() {
        return Math.floorMod(
                        Duration.between(state().blinkStart, clock().instant()).toMillis(), 1000)
                < 500;
    }

    public synchronized Optional<ShowPages> sequence() {
        return Optional.ofNullable(state().sequence);
    }

    public synchronized int outputs() {
        return state().outputs;
    }

    public synchronized boolean isRolling() {
        return state().rolling;
    }

    public synchronized Duration hostTimeout() {
        return state().hostTimeout;
    }

    /** The time on the sign's clock, if it has been set. */
    public synchronized Optional<LocalDateTime> time() {
        return state().clock.time(clock().instant());
    }

    /** Switches the sign to expect a group byte ahead of each telegram, and gives it that group until its next reset. */
    public synchronized void expectGroup(int group) {
        expectsGroup = true;
        state().group = Check.u8("group", group);
    }

    /** Passes each telegram that the sign carries out to the observer, with the sign's monitor held. */
    public synchronized void observe(Consumer<GcuCommand> observer) {
        this.observer = observer;
    }

    /** Changes the eight input bits. */
    public synchronized void setInputs(int bits) {
        int before = hardware.inputs();
        int changed = (before ^ bits) & Hardware.freeBits(state().lamps);
        hardware.setInputs(bits);
        if (changed != 0) {
            report(new InputsChanged(0, before, changed));
        }
        state().checkLines();
    }

    /** Breaks or mends the LCD module of a line. */
    public synchronized void setLineBroken(int line, boolean broken) {
        hardware.setModule(Check.range("line", line, 0, lines - 1), broken);
        state().checkLines();
    }

    /** Has the sign send a telegram, such as a {@link SignError}. */
    public synchronized void report(GcuEvent event) {
        if (isPowered() && waiting.size() < MOST_WAITING) {
            waiting.add(event.payload());
            link.onTelegramWaiting(unit);
        }
    }

    @Override
    protected void onBytes(Bytes bytes) {
        state();
        link.onBytes(bytes, unit);
    }

    @Override
    protected void onPowerUp() {
        waiting.clear();
        link.onPowerUp();
        reset();
    }

    @Override
    protected List<String> draw() {
        return shown().stream()
                .map(row -> row + " ".repeat(Math.max(0, hardware.matrix.printedWidth() - row.length())))
                .toList();
    }

    /** The state, after the reset that a host timeout has brought meanwhile. */
    private ControlUnit state() {
        if (!state.hostTimeout.isZero() && clock().instant().isAfter(lastTelegram.plus(state.hostTimeout))) {
            reset();
        }
        return state;
    }

    private void reset() {
        state = new ControlUnit(lines, hardware, this::report, clock().instant());
        report(new Restarted(state.layout(), Duration.ZERO));
    }

    private void execute(GcuCommand command, boolean broadcast) {
        lastTelegram = clock().instant();
        if (broadcast) {
            state.broadcasts = (state.broadcasts + 1) & 0xFF;
        }
        observer.accept(command);
        if (command instanceof Reset) {
            reset();
        } else {
            state.execute(command, lastTelegram);
        }
    }

    private final class LinkEnd implements SignLink.Unit {
        @Override
        public int address() {
            return address;
        }

        @Override
        public boolean accept(Bytes payload, boolean broadcast) {
            if (expectsGroup && !payload.startsWith(Bytes.of(state.group))) {
                return true;
            }
            GcuCommand command;
            try {
                command = GcuDecoder.command(payload, expectsGroup);
            } catch (IllegalArgumentException e) {
                return false;
            }
            execute(command, broadcast);
            return true;
        }

        @Override
        public @Nullable Bytes waiting() {
            return waiting.peek();
        }

        @Override
        public void delivered() {
            waiting.poll();
        }

        @Override
        public void send(Bytes frame) {
            SimulatedSign.this.send(frame);
        }

        @Override
        public void after(Duration delay, Runnable action) {
            SimulatedSign.this.after(delay, action);
        }
    }
}
