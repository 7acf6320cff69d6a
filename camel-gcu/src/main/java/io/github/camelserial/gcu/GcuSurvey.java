package io.github.camelserial.gcu;

import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.survey.Interview;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.gcu.driver.GcuSettings;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configuration;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Text;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Finds a sign, and checks the assumptions of docs/gcu.md. */
final class GcuSurvey implements SurveyGuide {

    private static final String MIS1 = "The sign takes the frames of link mis1";
    private static final String DIN = "On a DIN link, calls, blocks and hex digits are as assumed";
    private static final String ACKNOWLEDGES = "The sign acknowledges telegrams";
    private static final String SPEAKS = "The sign answers polls and queries";
    private static final String CHECK = "The sign's own frames use the host's check";
    private static final String NO_GROUP = "The sign's own frames carry no group byte";
    private static final String HEIGHT = "The lines in telegram 81 add up to the sign's height";
    private static final String READ_TEXT = "Telegram 3C has six data bytes";

    /** What a reset makes the group byte. */
    private static final String FIRST_GROUP = "16";

    @Override
    public Duration timeout() {
        return GcuSettings.DEFAULTS.get(Setting.TIMEOUT);
    }

    @Override
    public List<Map<String, String>> variants() {
        return List.of(
                Map.of("link", "mis1"),
                Map.of("link", "din-d"),
                Map.of("link", "din-c"),
                Map.of("link", "din-a"),
                Map.of("link", "din-a", "group", FIRST_GROUP));
    }

    @Override
    public List<Map<String, String>> textVariants() {
        return List.of(
                Map.of("link", "mis1", "acknowledge", "false"),
                Map.of("link", "mis1", "acknowledge", "false", "group", FIRST_GROUP),
                Map.of("link", "din-a", "acknowledge", "false"),
                Map.of("link", "din-a", "acknowledge", "false", "group", FIRST_GROUP));
    }

    @Override
    public Object testText(int number) {
        return List.of(
                new ClearLine(0, 0),
                new Text(0, 0, String.valueOf(number)),
                new ShowPages(List.of(new ShowPages.Step(0, 127.5))));
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                MIS1,
                DIN,
                ACKNOWLEDGES,
                SPEAKS,
                CHECK,
                NO_GROUP,
                HEIGHT,
                READ_TEXT,
                "The characters are those of code page 437, but for B4, B5, B6 and FF",
                "No page shows after a reset until telegram 24 names one");
    }

    @Override
    public void shown(Interview interview, boolean acknowledged) {
        judgeLink(interview);
        interview.judge(SPEAKS, false, "it shows a text but never answers; it may be wired one way");
        if (isOn(interview, "mis1")) {
            interview.judge(ACKNOWLEDGES, false, "");
        }
    }

    @Override
    public boolean hasFont() {
        return true;
    }

    @Override
    public void examine(Interview interview) {
        judgeLink(interview);
        if (!isOn(interview, "din-a")) {
            interview.judge(ACKNOWLEDGES, true, "");
        }
        Interview.Answer answer = configuration(interview);
        boolean badCheck = answer.problem().contains("checksum");
        interview.judge(SPEAKS, answer.failure() == null || badCheck, answer.problem());
        if (!isOn(interview, "din-a") && (badCheck || answer.failure() == null)) {
            interview.judge(CHECK, !badCheck, badCheck ? "it sent " + answer.received() : "");
        }
        if (answer.reply() instanceof Configuration configuration) {
            examineAnswers(interview, configuration);
        } else if (!answer.problem().contains("took the query") && isOn(interview, "mis1")) {
            // Each text would fail on the question about the sign's height.
            interview.adopt("acknowledge", false);
        }
    }

    /** A sign that expects a group byte acknowledges a telegram without one, and ignores it. */
    private static Interview.Answer configuration(Interview interview) {
        Interview.Answer plain = interview.ask(new ReadConfiguration());
        if (plain.failure() == null || interview.option("group") != null) {
            return plain;
        }
        Interview.Answer grouped = interview.ask(new ReadConfiguration(), Map.of("group", FIRST_GROUP));
        if (grouped.failure() != null) {
            return plain;
        }
        interview.adopt("group", FIRST_GROUP);
        return grouped;
    }

    private static void examineAnswers(Interview interview, Configuration configuration) {
        if (interview.option("group") != null) {
            interview.judge(NO_GROUP, true, "");
        }
        int lines = configuration.layout().totalLines();
        if (lines == 0) {
            interview.judge(HEIGHT, false, "it reports none; state the option lines");
        } else {
            interview.leaveOpen(HEIGHT, "it reports " + lines + "; if you count otherwise, state the option lines");
        }
        interview.judge(READ_TEXT, interview.ask(new ReadText(0, 0, 0, 255)));
    }

    private static void judgeLink(Interview interview) {
        boolean mis1 = isOn(interview, "mis1");
        interview.judge(MIS1, mis1, mis1 ? "" : "its link is " + interview.option("link"));
        if (mis1) {
            interview.leaveOpen(DIN, "it has another link");
        } else {
            interview.judge(DIN, true, "");
        }
    }

    private static boolean isOn(Interview interview, String link) {
        return link.equals(interview.option("link"));
    }
}
