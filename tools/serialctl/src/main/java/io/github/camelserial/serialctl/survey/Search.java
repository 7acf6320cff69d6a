package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Goes through trials until one is answered. Each gets only a moment. When bytes arrive that are no answer, they may be
 * a late one, so the recent trials are made again, each with as much time as has passed since.
 */
final class Search {

    private static final Duration QUICK = Duration.ofMillis(120);

    /** On a noisy line, going back for each stray byte would take for ever. */
    private static final int MOST_FALSE_ALARMS = 3;

    /** How many answers a device that seems to have given one may lose. */
    private static final int MOST_MISSES = 6;

    private final Wire wire;
    private final Report report;
    private final Dialog dialog;
    private final Duration usual;
    private final Duration longest;
    private final Deque<Tried> recent = new ArrayDeque<>();
    private final Set<LineSettings> refused = new HashSet<>();
    private int falseAlarms;

    private record Tried(Trial trial, long at) {}

    /** A trial that is answered, and a timeout that is long enough. */
    record Found(Trial trial, Duration timeout) {}

    /** {@code usual} is the device's default timeout, and {@code longest} the most that it gets with usual settings. */
    Search(Wire wire, Report report, Dialog dialog, Duration usual, Duration longest) {
        this.wire = wire;
        this.report = report;
        this.dialog = dialog;
        this.usual = usual.compareTo(longest) < 0 ? usual : longest;
        this.longest = longest;
    }

    /** About how long the stage takes if nothing answers. */
    static Duration estimate(SearchPlan.Stage stage) {
        return QUICK.plusMillis(40).multipliedBy(stage.trials().size());
    }

    /** The first trial that is answered twice, or null. */
    @Nullable
    Found run(SearchPlan.Stage stage) throws Exception {
        List<Trial> trials = stage.trials();
        dialog.begin("Trying " + stage.name(), trials.size());
        for (int i = 0; i < trials.size(); i++) {
            Trial trial = trials.get(i);
            dialog.progress(i, trial);
            if (!opens(trial)) {
                continue;
            }
            Found found = attempt(trial);
            if (found == null && (i + 1 == trials.size() || wire.mustReopenFor(trials.get(i + 1)))) {
                found = linger(trial);
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** A port that refuses unusual settings costs only their trials. */
    boolean opens(Trial trial) throws IOException, InterruptedException {
        if (refused.contains(trial.line())) {
            return false;
        }
        try {
            wire.openFor(trial);
            return true;
        } catch (IOException e) {
            if (trial.usualLine() && !String.valueOf(e.getMessage()).contains("refuses")) {
                throw e;
            }
            refused.add(trial.line());
            dialog.say("Left out " + trial.line() + ": " + e.getMessage());
            return false;
        }
    }

    private @Nullable Found attempt(Trial trial) throws Exception {
        recent.addFirst(new Tried(trial, System.nanoTime()));
        OpenPort.Ending ending = wire.send(trial, null, QUICK);
        if (ending.failure() instanceof DeviceRefusedException refusal && !ending.isAnswer()) {
            report.clue(trial, refusal.problem());
            return null;
        }
        return ending.traffic().received().isEmpty()
                ? null
                : goBack(ending.traffic().received(), ending.isAnswer());
    }

    private @Nullable Found linger(Trial last) throws Exception {
        TrafficLog traffic = wire.openFor(last).traffic;
        Found found = traffic.awaitBytes(last.usualLine() ? longest : usual)
                ? goBack(traffic.take().received(), false)
                : null;
        recent.clear();
        falseAlarms = 0;
        return found;
    }

    /** {@code answered} says that the bytes would do as an answer to the latest trial. */
    private @Nullable Found goBack(Bytes heard, boolean answered) throws Exception {
        long heardAt = System.nanoTime();
        Trial latest = recent.isEmpty() ? null : recent.getFirst().trial;
        for (Tried tried = recent.poll();
                tried != null;
                tried = falseAlarms < MOST_FALSE_ALARMS ? recent.poll() : null) {
            Duration since = Duration.ofNanos(heardAt - tried.at);
            if (since.compareTo(longest.plus(QUICK).plus(usual)) > 0) {
                break;
            }
            dialog.progress(tried.trial);
            Duration timeout = since.plus(since.dividedBy(4)).plus(usual);
            boolean likeliest = tried.trial.equals(latest) && (answered || falseAlarms < MOST_FALSE_ALARMS);
            if (answersTwice(tried.trial, timeout, likeliest ? MOST_MISSES : 1)) {
                return new Found(tried.trial, timeout);
            }
        }
        recent.clear();
        falseAlarms++;
        if (latest != null) {
            report.clue(latest, (answered ? "one answer, and no more: " : "no valid answer, but ") + Wire.quote(heard));
        }
        return null;
    }

    /** An acknowledgement may name no address, so one could be a late answer to another trial. Others may be lost. */
    private boolean answersTwice(Trial trial, Duration timeout, int missesAtFirst) throws Exception {
        int answers = 0;
        int misses = 0;
        while (answers < 2 && misses < (answers == 0 ? missesAtFirst : MOST_MISSES)) {
            if (wire.send(trial, null, timeout).isAnswer()) {
                answers++;
            } else {
                misses++;
            }
        }
        return answers == 2;
    }
}
