package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a survey has learnt, as text for people. */
final class Report {

    private static final int MOST_CLUES = 5;

    private final List<String> notices = new ArrayList<>();
    private final List<String> clues = new ArrayList<>();
    private final Map<String, Finding> findings = new LinkedHashMap<>();
    private List<String> result = List.of();
    private List<String> measure = List.of();

    /** What became of an assumption. */
    enum Verdict {
        CONTRADICTED,
        CONFIRMED,
        OPEN
    }

    private record Finding(Verdict verdict, String evidence) {}

    Report(List<String> assumptions) {
        assumptions.forEach(assumption -> record(assumption, Verdict.OPEN, ""));
    }

    /** Twice the time, rounded up to a tenth of a second: a setting that leaves room for a worse day. */
    static Duration margin(Duration time) {
        return Duration.ofMillis((2 * time.toMillis() / 100 + 1) * 100);
    }

    synchronized void notice(String text) {
        notices.add(text);
    }

    /** Something that may help if nothing is found. */
    synchronized void clue(Trial trial, String what) {
        if (clues.size() < MOST_CLUES) {
            clues.add(trial + ": " + what + ".");
        }
    }

    synchronized void record(String assumption, Verdict verdict, String evidence) {
        findings.put(assumption, new Finding(verdict, evidence));
    }

    synchronized void found(String bus, Uri port, Uri endpoint) {
        result = List.of("serialbus." + bus + "=" + port, endpoint.toString());
    }

    /** The device that was found has a font, which {@code serialctl measure} can find out. */
    synchronized void offerMeasuring(String bus, Uri port, Uri endpoint) {
        measure = List.of(
                "serialctl measure " + shellWord(endpoint) + " --bus " + shellWord(bus + "=" + port) + " > font.json");
    }

    private static String shellWord(Object text) {
        return "'" + text.toString().replace("'", "'\\''") + "'";
    }

    private boolean isFound() {
        return !result.isEmpty();
    }

    /** {@code advice} is for when nothing was found. */
    synchronized String text(String advice) {
        StringBuilder text = new StringBuilder();
        section(
                text,
                isFound() ? "This bus and this endpoint work" : "No device was found",
                isFound() ? result : List.of(advice));
        section(text, "Texts fit best with the sign's font, which this command measures", measure);
        section(
                text,
                "Noticed",
                isFound()
                        ? notices
                        : Stream.concat(notices.stream(), clues.stream()).toList());
        for (Verdict verdict : Verdict.values()) {
            section(
                    text,
                    switch (verdict) {
                        case CONTRADICTED -> "Contradicted assumptions";
                        case CONFIRMED -> "Confirmed assumptions";
                        case OPEN -> "Left open";
                    },
                    findings.entrySet().stream()
                            .filter(finding -> finding.getValue().verdict == verdict)
                            .map(finding -> line(finding.getKey(), finding.getValue().evidence))
                            .toList());
        }
        return text.toString();
    }

    private static String line(String assumption, String evidence) {
        return assumption + (evidence.isEmpty() ? "" : " (" + evidence + ")") + ".";
    }

    private static void section(StringBuilder text, String title, List<String> lines) {
        if (!lines.isEmpty()) {
            text.append(text.isEmpty() ? "" : "\n").append(title).append(":\n");
            lines.forEach(
                    line -> text.append("  ").append(Names.printable(line)).append('\n'));
        }
    }
}
