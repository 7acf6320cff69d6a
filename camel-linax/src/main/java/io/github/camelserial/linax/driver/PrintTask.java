package io.github.camelserial.linax.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.linax.protocol.Linax;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.Stamp;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a text, a line a step. A line is offered again only after the recorder has said that it did not take it. */
final class PrintTask implements Task {
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final Dialogue dialogue;
    private final Stamp stamp;
    private final List<Bytes> lines;
    private int queued;
    private @Nullable Long fullSince;

    PrintTask(Dialogue dialogue, Print print) {
        this.dialogue = dialogue;
        stamp = print.stamp();
        lines = print.lines().stream()
                .map(text -> Linax.CHARACTERS.encode(text + " ".repeat(Linax.LINE_LENGTH - text.length())))
                .toList();
    }

    @Override
    public String name() {
        return lines.size() == 1
                ? "print"
                : "print (line " + Math.min(queued + 1, lines.size()) + " of " + lines.size() + ")";
    }

    @Override
    public boolean repeatable() {
        return false;
    }

    @Override
    public @Nullable Result step(Line line) {
        if (dialogue.offer(line, Linax.PRINTER, (queued == 0 ? stamp : Stamp.NONE).code(), lines.get(queued))) {
            fullSince = null;
            return ++queued == lines.size() ? dialogue.done() : null;
        }
        line.nothingDelivered();
        long since = fullSince == null ? System.nanoTime() : fullSince;
        fullSince = since;
        Duration limit = line.settings().get(LinaxSettings.PRINT_WAIT);
        if (System.nanoTime() - since >= limit.toNanos()) {
            throw new DeviceRefusedException(
                    line.incident(),
                    "the printer queue stayed full for " + limit.toMillis() + " ms; " + queued + " of " + lines.size()
                            + " lines were queued",
                    "Check the paper, the feed and the print head, or raise printWait.",
                    false);
        }
        line.rest(PAUSE);
        return null;
    }
}
