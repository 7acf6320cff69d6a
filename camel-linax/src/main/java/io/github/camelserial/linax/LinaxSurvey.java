package io.github.camelserial.linax;

import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.survey.Interview;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.linax.driver.LinaxSettings;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Identify;
import io.github.camelserial.linax.protocol.Identity;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.PrinterQueue;
import io.github.camelserial.linax.protocol.Read;
import io.github.camelserial.linax.protocol.ReadClock;
import io.github.camelserial.linax.protocol.ReadValues;
import io.github.camelserial.linax.protocol.TakeBackup;
import io.github.camelserial.linax.protocol.Target;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Finds a recorder, and checks the assumptions of docs/linax.md. */
final class LinaxSurvey implements SurveyGuide {

    private static final String FRAME = "Telegrams and the self-test are as in the manual";
    private static final String IDENTITY = "The identification is split by the lengths that arrive";
    private static final String READS = "Function 15 reads";
    private static final String STATUS = "The status field has 35 bytes";
    private static final String CLOCK = "The clock's bytes are day, month, year, hour and minute";
    private static final String QUEUE = "The first byte of the queue's answer is its length";
    private static final String RANGES = "All settings are within the manual's ranges";
    private static final String PADDING = "Channel texts and units are padded with spaces before their final 0";

    @Override
    public Duration timeout() {
        return LinaxSettings.DEFAULTS.get(Setting.TIMEOUT);
    }

    @Override
    public List<Integer> baudRates() {
        return List.of(9600, 19_200, 4800, 2400, 1200, 600);
    }

    @Override
    public Map<String, String> optionsAt(int address) {
        return address == 0 ? Map.of("hostAddress", "1") : Map.of();
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                FRAME,
                IDENTITY,
                READS,
                STATUS,
                CLOCK,
                QUEUE,
                RANGES,
                PADDING,
                "Input 1 and output 1 are bit 0, and the alarms' high word comes first",
                "A new address applies at once");
    }

    @Override
    public void examine(Interview interview) {
        interview.judge(FRAME, true, "");
        Interview.Answer identity = interview.ask(new Identify());
        if (identity.reply() instanceof Identity it) {
            interview.judge(IDENTITY, true, String.join(", ", it.vendor(), it.product(), it.hardware(), it.software()));
        } else {
            interview.judge(IDENTITY, identity);
        }
        if (!interview.judge(READS, interview.ask(new Read(Parameters.ADDRESS.name())))) {
            return;
        }
        interview.judge(STATUS, interview.ask(new ReadValues()));
        interview.judge(CLOCK, interview.ask(new ReadClock()));
        interview.judge(QUEUE, interview.ask(new PrinterQueue()));
        Interview.Answer settings = interview.ask(new TakeBackup());
        if (settings.reply() instanceof Backup backup) {
            examine(interview, backup);
        } else {
            interview.leaveOpen(RANGES, "they cannot all be read: " + settings.problem());
        }
    }

    private static void examine(Interview interview, Backup backup) {
        List<String> beyond = backup.targets().stream()
                .filter(target -> !target.allowed())
                .map(Target::toString)
                .toList();
        interview.judge(RANGES, beyond.isEmpty(), String.join(", ", beyond));
        List<String> padded = backup.raw().keySet().stream()
                .filter(name -> name.endsWith(".text") || name.endsWith(".customUnit"))
                .toList();
        interview.judge(PADDING, padded.isEmpty(), padded.isEmpty() ? "" : "not so in " + String.join(", ", padded));
    }
}
