package io.github.camelserial.keypad;

import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.survey.Interview;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.keypad.driver.KeypadSettings;
import io.github.camelserial.keypad.protocol.Modules;
import io.github.camelserial.keypad.protocol.ScanModules;
import io.github.camelserial.keypad.protocol.Version;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds a chain of modules, and checks the assumptions of docs/keypad.md. */
final class KeypadSurvey implements SurveyGuide {

    private static final String SCAN = "Each module answers SCAN with ACK and its address";
    private static final String DECIMAL = "Module addresses are two decimal digits";
    private static final String PACE = "Modules answer within 150 ms of one another";
    private static final String VERSION = "A version has four digits";
    private static final Pattern HEX_ADDRESS = Pattern.compile("ACK0[A-Fa-f]");

    @Override
    public Duration timeout() {
        return KeypadSettings.DEFAULTS.get(Setting.TIMEOUT);
    }

    @Override
    public List<String> assumptions() {
        return List.of(SCAN, DECIMAL, PACE, VERSION, "LA takes 64 digits", "LEDs are off after a power cut");
    }

    @Override
    public void examine(Interview interview) {
        Interview.Answer scan = interview.ask(new ScanModules(), Map.of("ackWindow", "1s"));
        if (!(scan.reply() instanceof Modules found)) {
            interview.judge(SCAN, scan);
            return;
        }
        List<Integer> modules = found.modules();
        interview.judge(SCAN, true, "the modules are " + modules);
        boolean hex = HEX_ADDRESS.matcher(scan.received().toLatin1()).find();
        if (hex || Collections.max(modules) >= 10) {
            interview.judge(DECIMAL, !hex, hex ? "some are hex, and those modules cannot be used" : "");
        } else {
            interview.leaveOpen(DECIMAL, "no module has an address above 9");
        }
        if (modules.size() > 1) {
            long pause = scan.longestPause().toMillis();
            boolean prompt = pause
                    <= KeypadSettings.DEFAULTS.get(KeypadSettings.ACK_WINDOW).toMillis();
            interview.judge(PACE, prompt, "the longest pause was " + pause + " ms");
            if (!prompt) {
                interview.adopt("ackWindow", 2 * pause + "ms");
            }
        }
        interview.judge(VERSION, interview.ask(new Version(modules.get(0))));
    }
}
