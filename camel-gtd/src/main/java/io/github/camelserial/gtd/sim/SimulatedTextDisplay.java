package io.github.camelserial.gtd.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.gtd.protocol.Clear;
import io.github.camelserial.gtd.protocol.ClearAfter;
import io.github.camelserial.gtd.protocol.Fields;
import io.github.camelserial.gtd.protocol.Gtd;
import io.github.camelserial.gtd.protocol.GtdCommand;
import io.github.camelserial.gtd.protocol.GtdFraming;
import io.github.camelserial.gtd.protocol.MoveCursor;
import io.github.camelserial.gtd.protocol.NewLine;
import io.github.camelserial.gtd.protocol.Relay;
import io.github.camelserial.gtd.protocol.SetClock;
import io.github.camelserial.gtd.protocol.Write;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A display that runs GTDcommand. It keeps fields and grid apart, and ignores what it does not understand. */
public final class SimulatedTextDisplay extends SimulatedDevice {
    private final GtdFraming framing;
    private final FrameBuffer frames = new FrameBuffer();
    private final Grid grid = new Grid();
    private List<String> fields = List.of();
    private Duration dataTimer = Duration.ZERO;
    private Duration relayTime = Duration.ofSeconds(1);
    private Duration clockOffset = Duration.ZERO;
    private Instant relayUntil = Instant.MIN;
    private int relayPulses;
    private @Nullable Instant clearAt;

    /** A display that shows ASCII. */
    public SimulatedTextDisplay() {
        this(StandardCharsets.US_ASCII);
    }

    public SimulatedTextDisplay(Charset charset) {
        super("gtd");
        framing = new GtdFraming(CharacterSet.of(charset));
    }

    /** The texts of the last field block, unless they have been cleared. */
    public synchronized List<String> fields() {
        runTimer();
        return fields;
    }

    /** The 16 rows of the grid, without trailing spaces. */
    public synchronized List<String> grid() {
        runTimer();
        return grid.rows();
    }

    /** Whether the relay is energised. */
    public synchronized boolean relay() {
        return isPowered() && clock().instant().isBefore(relayUntil);
    }

    /** How often the relay has been triggered. */
    public synchronized int relayPulses() {
        return relayPulses;
    }

    /** The time on the display's clock. */
    public synchronized LocalDateTime time() {
        return LocalDateTime.now(clock()).plus(clockOffset);
    }

    /** The time left until the text is cleared, or null if no timer runs. */
    public synchronized @Nullable Duration timer() {
        runTimer();
        return clearAt == null ? null : Duration.between(clock().instant(), clearAt);
    }

    /** Sets how long text stays after its last character, as the set-up does; zero, the default, for ever. */
    public synchronized void setDataTimer(Duration time) {
        dataTimer = Check.time("dataTimer", time);
    }

    /** Sets how long the relay stays energised, as the set-up does; by default a second. */
    public synchronized void setRelayTime(Duration time) {
        relayTime = Check.time("relayTime", time);
    }

    @Override
    protected void onBytes(Bytes bytes) {
        runTimer();
        frames.add(bytes);
        for (GtdCommand next = frames.next(framing); next != null; next = frames.next(framing)) {
            carryOut(next);
            if (next.acknowledged()) {
                send(Gtd.ACK);
            }
        }
    }

    @Override
    protected void onPowerUp() {
        frames.clear();
        clear();
        clearAt = null;
        relayUntil = Instant.MIN;
    }

    @Override
    protected List<String> draw() {
        List<String> lines = new ArrayList<>();
        for (String field : fields()) {
            lines.add(String.format(Locale.ROOT, "field %2d: %s", lines.size() + 1, field));
        }
        if (lines.isEmpty() || !grid().stream().allMatch(String::isEmpty)) {
            grid().forEach(row -> lines.add(String.format("|%-40s|", row)));
        }
        lines.add("relay " + (relay() ? "on" : "off") + ", clock " + time().truncatedTo(ChronoUnit.MINUTES));
        return lines;
    }

    private void carryOut(GtdCommand command) {
        if (command instanceof Fields block) {
            fields = block.lines();
            startDataTimer();
        } else if (command instanceof Write write) {
            grid.write(write.text());
            startDataTimer();
        } else if (command instanceof MoveCursor place) {
            grid.move(place);
        } else if (command instanceof NewLine) {
            grid.newLine();
        } else if (command instanceof Clear) {
            clear();
        } else if (command instanceof ClearAfter timer) {
            clearAt = clock().instant().plusSeconds(timer.seconds());
        } else if (command instanceof SetClock set) {
            clockOffset = Duration.between(LocalDateTime.now(clock()), set.time());
        } else if (command instanceof Relay) {
            relayPulses++;
            relayUntil = clock().instant().plus(relayTime);
        }
    }

    private void startDataTimer() {
        if (!dataTimer.isZero()) {
            clearAt = clock().instant().plus(dataTimer);
        }
    }

    private void runTimer() {
        if (clearAt != null && !clock().instant().isBefore(clearAt)) {
            clearAt = null;
            clear();
        }
    }

    private void clear() {
        fields = List.of();
        grid.clear();
    }
}
