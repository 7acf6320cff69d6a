package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.serialctl.DeviceName;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A survey from its first byte to its report. */
public final class Survey implements AutoCloseable {

    private final Subject subject;
    private final Dialog dialog;
    private final Duration longest;
    private final Report report;
    private final Wire wire;
    private final Search search;
    private volatile boolean over;

    /**
     * What to look for.
     *
     * @param device its kind, with the options that are known
     * @param bus a name for the port
     * @param port with the options that are known
     * @param addresses those to try; null for all
     * @param longest the most that an answer may take
     */
    public record Order(
            DeviceName device,
            String bus,
            String port,
            @Nullable String addresses,
            Duration longest) {}

    /** Progress and questions go to {@code err}, and the user's answers come from {@code in}. */
    public Survey(Order order, Path capture, PrintWriter err, InputStream in) {
        subject = new Subject(order.device, order.bus, order.port, order.addresses);
        longest = order.longest;
        dialog = new Dialog(err, in);
        report = new Report(
                Stream.concat(Examination.assumptions(subject).stream(), subject.guide().assumptions().stream())
                        .toList());
        wire = new Wire(subject, capture, report);
        search = new Search(wire, report, dialog, subject.guide().timeout(), longest);
    }

    /** Returns whether a device was found. */
    public boolean run() throws Exception {
        boolean found = search();
        over = true;
        return found;
    }

    private boolean search() throws Exception {
        SurveyGuide guide = subject.guide();
        boolean answers = subject.resolve(subject.device()).harmlessCommand() != null
                && !Boolean.FALSE.equals(
                        Typed.findTruth(subject.device().options().getOrDefault("acknowledge", "true")));
        SearchPlan questions = new SearchPlan(subject, answers ? guide.variants() : List.of());
        SearchPlan texts = new SearchPlan(subject, guide.textVariants());
        dialog.say("Listening on " + subject.port().location() + " before anything is sent.");
        wire.listen((answers ? questions : texts).quick(false).get(0).trials().get(0), longest.dividedBy(2));
        for (SearchPlan.Stage stage : questions.quick(true)) {
            if (finds(stage)) {
                return true;
            }
        }
        if (!texts.quick(false).isEmpty()) {
            dialog.say(answers ? "Nothing answers. Some devices never do." : "This device answers no question.");
            VisualSearch.Shown shown = new VisualSearch(wire, search, dialog, report, guide).run(texts);
            if (shown != null) {
                new Examination(subject, wire, report, dialog, new Search.Found(shown.trial(), longest))
                        .run(shown.acknowledged());
                return true;
            }
        }
        SearchPlan.Stage rest = questions.rest();
        return !rest.trials().isEmpty()
                && dialog.confirm(
                        "Go on with " + rest.name() + ", for about "
                                + (Search.estimate(rest).toMinutes() + 1) + " min?",
                        true)
                && finds(rest);
    }

    private boolean finds(SearchPlan.Stage stage) throws Exception {
        Search.Found found = search.run(stage);
        if (found != null) {
            dialog.say("Found " + found.trial().endpoint() + ". Asking it some more.");
            new Examination(subject, wire, report, dialog, found).run();
        }
        return found != null;
    }

    /** What has been learnt so far. Any thread may ask. */
    public String report() {
        if (!over) {
            return report.text("The survey was interrupted.");
        } else if (!wire.hasSent()) {
            return report.text("Nothing was sent.");
        }
        return report.text("Check power and wiring, and try the two wires swapped."
                + (subject.setsLine()
                        ? ""
                        : " This port cannot change the line: try other speeds and formats in the server."));
    }

    @Override
    public void close() {
        wire.close();
        subject.close();
    }
}
