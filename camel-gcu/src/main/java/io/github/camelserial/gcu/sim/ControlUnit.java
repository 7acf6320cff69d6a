package io.github.camelserial.gcu.sim;

import io.github.camelserial.gcu.protocol.BroadcastCounter;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configuration;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.ConfigureClock;
import io.github.camelserial.gcu.protocol.ConfigureInputs;
import io.github.camelserial.gcu.protocol.DefectiveLines;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.GcuQuery;
import io.github.camelserial.gcu.protocol.Inputs;
import io.github.camelserial.gcu.protocol.Layout;
import io.github.camelserial.gcu.protocol.LinesChanged;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.ReadDefectiveLines;
import io.github.camelserial.gcu.protocol.ReadInputs;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.protocol.Rolling;
import io.github.camelserial.gcu.protocol.SetBroadcastCounter;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.SyncBlink;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.TestMode;
import io.github.camelserial.gcu.protocol.Writing;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sign's state from one reset to the next, and what each telegram does to it. */
final class ControlUnit {
    final PageMemory memory;
    final SignClock clock = new SignClock();
    int outputs;
    int group = Telegrams.GROUP_AFTER_RESET;
    int broadcasts;
    boolean testMode;
    boolean rolling;
    Duration hostTimeout = Duration.ZERO;
    ConfigureInputs lamps = new ConfigureInputs(List.of(), 0, 0);

    @Nullable
    ShowPages sequence;

    Instant blinkStart;

    private final int lines;

    private final Hardware hardware;
    private final Consumer<GcuEvent> reports;
    private SortedMap<Integer, LinesChanged.State> defects;
    private Instant sequenceStart;

    ControlUnit(int lines, Hardware hardware, Consumer<GcuEvent> reports, Instant now) {
        this.lines = lines;

        this.hardware = hardware;
        this.reports = reports;
        memory = new PageMemory(lines, hardware);
        defects = hardware.defects(lamps);
        sequenceStart = now;
        blinkStart = now;
    }

    Layout layout() {
        int width = hardware.matrix.width();
        return new Layout(1, 1, width, lines, width, lines);
    }

    void execute(GcuCommand command, Instant now) {
        if (command instanceof GcuQuery query) {
            reports.accept(answer(query));
        } else if (command instanceof Writing writing) {
            memory.write(writing).ifPresent(reports);
        } else if (command instanceof ShowPages pages) {
            sequence = pages;
            sequenceStart = now;
        } else if (command instanceof Configure configure) {
            memory.clear();
            sequence = null;
            hostTimeout = configure.hostTimeout();
            reports.accept(new Restarted(layout(), hostTimeout));
        } else {
            memory.edit(command);
            adjust(command, now);
        }
    }

    private void adjust(GcuCommand command, Instant now) {
        if (command instanceof ConfigureInputs inputs) {
            lamps = inputs;
            checkLines();
        } else if (command instanceof Rolling roll) {
            rolling = roll.on();
        } else if (command instanceof TestMode test) {
            testMode = test.on();
        } else if (command instanceof SyncBlink) {
            blinkStart = now;
        } else if (command instanceof SetClock set) {
            clock.set(set.time(), now);
        } else if (command instanceof ConfigureClock output) {
            clock.configure(output);
        } else if (command instanceof SetOutputs set) {
            outputs = set.outputs();
        } else if (command instanceof SetGroup set) {
            group = set.group();
        } else if (command instanceof SetBroadcastCounter set) {
            broadcasts = set.value();
        }
    }

    private GcuEvent answer(GcuQuery query) {
        if (query instanceof ReadText read) {
            return memory.read(read);
        } else if (query instanceof ReadInputs read) {
            return new Inputs(read.unit(), hardware.inputs());
        } else if (query instanceof ReadDefectiveLines) {
            return new DefectiveLines(List.copyOf(defects.keySet()));
        }
        return query instanceof ReadConfiguration
                ? new Configuration(layout(), hostTimeout)
                : new BroadcastCounter(broadcasts);
    }

    /** Reports lines that have failed or recovered. Rolling back loses the last line of every page. */
    void checkLines() {
        SortedMap<Integer, LinesChanged.State> before = defects;
        defects = hardware.defects(lamps);
        List<LinesChanged.Change> changes = IntStream.range(0, lines)
                .filter(line -> before.get(line) != defects.get(line))
                .mapToObj(line -> new LinesChanged.Change(line, defects.getOrDefault(line, LinesChanged.State.OK)))
                .toList();
        if (rolling && !defects.keySet().containsAll(before.keySet())) {
            IntStream.range(0, Telegrams.PAGES).forEach(page -> memory.edit(new ClearLine(page, lines - 1)));
        }
        if (!changes.isEmpty()) {
            reports.accept(new LinesChanged(changes));
        }
    }

    /** The page in view. The manual does not say which shows after a reset, so none does until the host names one. */
    OptionalInt page(Instant now) {
        if (sequence == null) {
            return OptionalInt.empty();
        }
        double round =
                sequence.pages().stream().mapToDouble(ShowPages.Step::seconds).sum();
        double left = round == 0 ? -1 : Duration.between(sequenceStart, now).toMillis() / 1000.0 % round;
        for (ShowPages.Step step : sequence.pages()) {
            left -= step.seconds();
            if (left < 0) {
                return OptionalInt.of(step.page());
            }
        }
        return OptionalInt.of(sequence.pages().get(0).page());
    }

    /** A page as the glass shows it: defective lines dark, and with rolling the others moved past them. */
    List<PlacedText> picture(int page, Instant now) {
        List<PlacedText> texts = new ArrayList<>();
        List<Field> clockFields = clock.fields(page, now);
        long millis = Math.abs(Duration.between(blinkStart, now).toMillis());
        int stored = 0;
        for (int line = 0; line < lines; line++) {
            int source = rolling ? stored : line;
            int target = line;
            if (!defects.containsKey(line)) {
                Stream.concat(
                                memory.line(page, source).stream(),
                                clockFields.stream().filter(field -> field.line() == source))
                        .forEach(field -> texts.add(hardware.matrix.place(field, target, millis)));
                stored++;
            }
        }
        return texts;
    }
}
