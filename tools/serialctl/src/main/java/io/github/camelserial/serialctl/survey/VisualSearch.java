package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.survey.SurveyGuide;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a device that never answers, with the user's eyes. Each trial writes a number of its own, so the one that shows
 * afterwards names a trial that works.
 */
final class VisualSearch {

    /** Three digits fit the smallest display, and these differ from what one may show already, such as 0 or 1. */
    private static final int FIRST = 101;

    private static final int MOST = 890;

    private final Wire wire;
    private final Search search;
    private final Dialog dialog;
    private final Report report;
    private final SurveyGuide guide;

    /** The trial that works, and whether the device has acknowledged its text. */
    record Shown(Trial trial, boolean acknowledged) {}

    VisualSearch(Wire wire, Search search, Dialog dialog, Report report, SurveyGuide guide) {
        this.report = report;
        this.wire = wire;
        this.search = search;
        this.dialog = dialog;
        this.guide = guide;
    }

    /** Null if the user declines, gives up or sees nothing. */
    @Nullable
    Shown run(SearchPlan plan) throws Exception {
        if (!dialog.confirm("May I write test numbers, in place of what the devices on this line show?", false)) {
            report.notice("No test numbers were written. Only they can find a device that answers no question.");
            return null;
        }
        for (SearchPlan.Stage stage : plan.quick(false)) {
            for (int from = 0; from < stage.trials().size(); from += MOST) {
                List<Trial> trials = stage.trials()
                        .subList(from, Math.min(from + MOST, stage.trials().size()));
                Shown shown = write(stage.name(), trials);
                if (shown != null) {
                    return shown;
                }
            }
        }
        return null;
    }

    private @Nullable Shown write(String name, List<Trial> trials) throws Exception {
        dialog.begin("Writing with " + name, trials.size());
        for (int i = 0; i < trials.size(); i++) {
            dialog.progress(i, trials.get(i));
            if (search.opens(trials.get(i)) && write(trials.get(i), FIRST + i)) {
                return confirmed(trials.get(i));
            }
        }
        String question = "Which number does the device show? Type it, or n for none.";
        for (String seen = dialog.ask(question);
                seen != null && !seen.matches("(?i)n|no|none");
                seen = dialog.ask(question)) {
            int index = seen.matches("\\d{3}") ? Integer.parseInt(seen) - FIRST : -1;
            Shown shown = index >= 0 && index < trials.size() ? confirmed(trials.get(index)) : null;
            if (shown != null) {
                return shown;
            }
            dialog.say("That is not it; the numbers were " + FIRST + " to " + (FIRST + trials.size() - 1) + ".");
        }
        return null;
    }

    /** Writes once more, since the number may have been misread, or have been there before. */
    private @Nullable Shown confirmed(Trial trial) throws Exception {
        int last = FIRST + MOST + 2;
        boolean acknowledged = write(trial, last);
        if (dialog.confirm("Does it show " + last + " now?", acknowledged)) {
            report.notice("The device is left showing " + last + ".");
            return new Shown(trial, acknowledged);
        } else if (acknowledged) {
            report.clue(trial, "the text is acknowledged, but does not show; check the device's own set-up");
        }
        return null;
    }

    private boolean write(Trial trial, int number) throws Exception {
        return wire.send(trial, guide.testText(number), guide.timeout()).acknowledged();
    }
}
