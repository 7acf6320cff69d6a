package io.github.camelserial.gtd;

import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.survey.Interview;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.gtd.driver.GtdSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Finds a display by a test text, since it answers no question, and checks the assumptions of docs/gtd.md. */
final class GtdSurvey implements SurveyGuide {

    private static final String BLOCK = "A field block shows its text in ASCII";
    private static final String ACKNOWLEDGES = "A field block is answered with 06";

    @Override
    public Duration timeout() {
        return GtdSettings.DEFAULTS.get(Setting.TIMEOUT);
    }

    @Override
    public List<String> formats(LineSettings usual) {
        return List.of(usual.format(), "8E1", "8O1", "7E1", "7O1");
    }

    @Override
    public List<Map<String, String>> textVariants() {
        return List.of(Map.of());
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                BLOCK,
                ACKNOWLEDGES,
                "A block empties the fields that it leaves out",
                "The byte 20 in ESC Y is row or column 1");
    }

    @Override
    public void shown(Interview interview, boolean acknowledged) {
        interview.judge(BLOCK, true, "");
        interview.judge(ACKNOWLEDGES, acknowledged, acknowledged ? "" : "it may be wired one way");
        if (!acknowledged) {
            // The grid's commands need no answer.
            interview.adopt("mode", "grid");
        }
    }
}
