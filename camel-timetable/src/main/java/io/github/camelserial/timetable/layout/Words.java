package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.timetable.model.Mode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The words that a board adds to those of the timetable.
 *
 * @param modes by the names of the modes, such as {@code bus}
 */
@Internal
public record Words(
        String minutes,
        String now,
        String cancelled,
        String tomorrow,
        String noDepartures,
        String noInformation,
        String replacement,
        Map<String, String> modes) {

    private static final Map<String, String> USUAL_MODES =
            Stream.of(Mode.values()).collect(Collectors.toUnmodifiableMap(Names::of, Mode::word));

    public Words {
        minutes = Texts.oneLine(minutes);
        now = Texts.oneLine(now);
        cancelled = Texts.oneLine(cancelled);
        tomorrow = Texts.oneLine(tomorrow);
        noDepartures = Texts.oneLine(noDepartures);
        noInformation = Texts.oneLine(noInformation);
        replacement = Texts.oneLine(replacement);
    }

    /** The usual word for each mode, except where a pair such as {@code rail:Zug} gives another. */
    public static Map<String, String> modes(List<String> pairs) {
        if (pairs.isEmpty()) {
            return USUAL_MODES;
        }
        Map<String, String> words = new HashMap<>(USUAL_MODES);
        for (String pair : pairs) {
            String[] parts = pair.split("\\s*[:=]\\s*", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(
                        "modeTexts must be pairs such as rail:Zug, but has " + Names.quote(pair));
            }
            words.put(Names.of(Names.parse("mode", Mode.class, parts[0])), Texts.oneLine(parts[1]));
        }
        return Map.copyOf(words);
    }
}
