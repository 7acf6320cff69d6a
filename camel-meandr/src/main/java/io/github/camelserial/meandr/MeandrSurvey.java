package io.github.camelserial.meandr;

import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.survey.Interview;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.meandr.driver.MeandrSettings;
import io.github.camelserial.meandr.protocol.Ping;
import io.github.camelserial.meandr.protocol.ReadSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds a display, and checks the assumptions of docs/meandr.md. */
final class MeandrSurvey implements SurveyGuide {

    private static final String FRAME = "Frames and their check are as in the manual";
    private static final String ANSWERS = "The display answers a ping for its cell";
    private static final String SETTINGS = "Command 4D reads settings";
    private static final String DIGITS = "The last digit travels first";

    @Override
    public Duration timeout() {
        return MeandrSettings.DEFAULTS.get(Setting.TIMEOUT);
    }

    @Override
    public List<Map<String, String>> textVariants() {
        return List.of(Map.of("acknowledge", "false"));
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                FRAME,
                ANSWERS,
                SETTINGS,
                DIGITS,
                "Command 4E sets the address, and 4C writes settings",
                "Brightness has one data byte");
    }

    @Override
    public void shown(Interview interview, boolean acknowledged) {
        interview.judge(FRAME, true, "");
        interview.judge(DIGITS, true, "");
        interview.judge(ANSWERS, false, "it shows a text but never answers; it may be wired one way");
    }

    @Override
    public void examine(Interview interview) {
        interview.judge(FRAME, true, "");
        int line = Typed.whole("line", Objects.requireNonNullElse(interview.option("line"), "1"));
        int column = Typed.whole("column", Objects.requireNonNullElse(interview.option("column"), "1"));
        interview.judge(ANSWERS, interview.ask(new Ping(line, column)));
        interview.judge(SETTINGS, interview.ask(new ReadSettings(line, column, 0, 1)));
    }
}
