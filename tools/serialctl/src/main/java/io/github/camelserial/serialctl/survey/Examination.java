package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.survey.Interview;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Puts a guide's questions to the device that was found, and notes how it is set and how fast it answers. */
final class Examination implements Interview {

    /** How often the harmless command is sent first, which shows how fast and how sure the line is. */
    private static final int SAMPLES = 6;

    private static final int TRIES = 4;

    /** Enough for a query of two conversations on a line that loses one in three. */
    private static final int TRIES_IF_LOSSY = 14;

    private final Subject subject;
    private final Wire wire;
    private final Report report;
    private final Dialog dialog;
    private Trial trial;
    private Duration timeout;
    private @Nullable Duration slowest;
    private int lost;

    Examination(Subject subject, Wire wire, Report report, Dialog dialog, Search.Found found) {
        this.subject = subject;
        this.wire = wire;
        this.report = report;
        this.dialog = dialog;
        trial = found.trial();
        timeout = found.timeout();
    }

    /** The assumptions about any device. */
    static List<String> assumptions(Subject subject) {
        return List.of(onLine(), onTime(subject));
    }

    private static String onLine() {
        return "The line has the device's default settings";
    }

    private static String onTime(Subject subject) {
        return "Answers begin within " + subject.guide().timeout().toMillis() + " ms";
    }

    /** For a device that answers. */
    void run() {
        for (int sample = 0; sample < SAMPLES; sample++) {
            send(null, Map.of());
        }
        // Each question that the device does not know costs its timeouts, so they are no longer than needed.
        Duration ample = Report.margin(Objects.requireNonNullElse(slowest, timeout));
        timeout = ample.compareTo(subject.guide().timeout()) > 0
                ? ample
                : subject.guide().timeout();
        subject.guide().examine(this);
        conclude();
    }

    /** For a device that has shown a test text. */
    void run(boolean acknowledged) {
        subject.guide().shown(this, acknowledged);
        conclude();
    }

    private void conclude() {
        LineSettings usual = subject.resolve(trial.endpoint()).lineSettings();
        if (subject.setsLine()) {
            judge(onLine(), trial.line().equals(usual), "it works at " + trial.line());
        } else if (subject.port().kind() != PortSpec.Kind.SIM) {
            leaveOpen(onLine(), "the server sets them; if not to " + usual + ", state baudRate and format");
        }
        if (slowest != null) {
            Duration limit = subject.guide().timeout();
            judge(onTime(subject), slowest.compareTo(limit) <= 0, "the slowest took " + slowest.toMillis() + " ms");
            if (slowest.multipliedBy(3).compareTo(limit.multipliedBy(2)) > 0) {
                adopt("timeout", Report.margin(slowest).toMillis() + "ms");
            }
        }
        if (lost > 0) {
            report.notice(
                    lost + " question(s) had to be repeated. Check the cable and its termination, or raise retries.");
        }
        report.found(subject.bus(), wire.definition(trial), trial.endpoint());
        if (subject.guide().hasFont()) {
            report.offerMeasuring(subject.bus(), wire.definition(trial), trial.endpoint());
        }
    }

    @Override
    public Answer ask(Command command, Map<String, String> options) {
        OpenPort.Ending ending = send(command, options);
        return new Answer(
                ending.reply(),
                ending.failure(),
                ending.traffic().received(),
                ending.traffic().pause());
    }

    /** An assumption must not fall to one lost answer. */
    private OpenPort.Ending send(@Nullable Command command, Map<String, String> options) {
        try {
            OpenPort.Ending ending = wire.send(trial.with(options), command, timeout);
            int tries = 1;
            for (; tries < (lost > 0 ? TRIES_IF_LOSSY : TRIES) && !ending.isAnswer(); tries++) {
                dialog.progress(
                        "asking again for " + (command == null ? "a sign of life" : Names.of(command.getClass())));
                ending = wire.send(trial.with(options), command, timeout);
            }
            lost += ending.isAnswer() && tries > 1 ? 1 : 0;
            Duration delay = ending.traffic().delay();
            if (ending.isAnswer() && (slowest == null || delay.compareTo(slowest) > 0)) {
                slowest = delay;
            }
            return ending;
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new CompletionException(e);
        }
    }

    @Override
    public @Nullable String option(String name) {
        return trial.endpoint().options().get(name);
    }

    @Override
    public void adopt(String name, Object value) {
        trial = trial.with(Map.of(name, value.toString()));
    }

    @Override
    public void judge(String assumption, boolean holds, String evidence) {
        report.record(assumption, holds ? Report.Verdict.CONFIRMED : Report.Verdict.CONTRADICTED, evidence);
    }

    @Override
    public void leaveOpen(String assumption, String hint) {
        report.record(assumption, Report.Verdict.OPEN, hint);
    }
}
