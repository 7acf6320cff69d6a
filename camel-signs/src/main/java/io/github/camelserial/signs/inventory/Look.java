package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Durations;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.timetable.BoardOptions;
import io.github.camelserial.timetable.Content;
import io.github.camelserial.timetable.layout.Cell;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * What a sign shows and how it words it. What is not stated is absent, and then comes from the level above: from the
 * command line for a sign in a file, and from the file's top for the command line.
 *
 * @param values by their keys in {@code station.yaml}
 * @param abbreviations pairs such as {@code Market:Mkt}
 * @param endpoint further options of the sign's device endpoints
 */
@Internal
public record Look(Map<String, String> values, List<String> abbreviations, Map<String, String> endpoint) {

    public static final Look USUAL = new Look(Map.of(), List.of(), Map.of());

    /** The setter of each value. */
    static final Map<String, BiConsumer<BoardOptions, String>> KEYS = Map.ofEntries(
            Map.entry("cells", BoardOptions::setCells),
            Map.entry("language", BoardOptions::setLanguage),
            Map.entry("min", BoardOptions::setMinText),
            Map.entry("now", BoardOptions::setNowText),
            Map.entry("cancelled", BoardOptions::setCancelledText),
            Map.entry("tomorrow", BoardOptions::setTomorrowText),
            Map.entry("noDepartures", BoardOptions::setNoDeparturesText),
            Map.entry("noInformation", BoardOptions::setNoInformationText),
            Map.entry("replacement", BoardOptions::setReplacementText),
            Map.entry("modeTexts", BoardOptions::setModeTexts),
            Map.entry("skipRules", BoardOptions::setSkipRules),
            Map.entry("content", (options, text) -> options.setContent(content(text))),
            Map.entry("leadTime", (options, text) -> options.setLeadTime(Durations.parse("leadTime", text))),
            Map.entry("perLine", (options, text) -> options.setPerLine(Typed.whole("perLine", text))));

    /** The words, whose keys may also end in Text as the timetable's options do. */
    static final List<String> WORDS =
            List.of("min", "now", "cancelled", "tomorrow", "noDepartures", "noInformation", "replacement");

    /** The network needs these for itself. */
    private static final Set<String> TAKEN = Set.of(
            "address", "page", "layer", "show", "lineCount", "width", "font", "columns", "operation", "json", "events");

    public Look {
        endpoint.forEach(Look::option);
    }

    /** Returns the value of an option of a sign's endpoints, or refuses the option. */
    static String option(String name, String value) {
        if (TAKEN.contains(name) || !name.chars().allMatch(Character::isLetterOrDigit)) {
            throw new IllegalArgumentException(Names.quote(name) + " cannot be among a sign's options"
                    + (TAKEN.contains(name) ? ", since the network sets it" : ""));
        }
        return value;
    }

    public static Look of(Map<String, String> values) {
        return new Look(values, List.of(), Map.of());
    }

    public Look over(Look above) {
        return new Look(
                merged(above.values, values),
                Stream.concat(abbreviations.stream(), above.abbreviations.stream())
                        .toList(),
                merged(above.endpoint, endpoint));
    }

    /** An {@link IllegalArgumentException} says which value is wrong. */
    public BoardOptions options() {
        BoardOptions options = new BoardOptions();
        options.setAbbreviations(OptionList.join(abbreviations));
        values.forEach((key, value) -> Objects.requireNonNull(KEYS.get(key)).accept(options, value));
        options.check();
        return options;
    }

    public List<Cell> cellList() {
        return Cell.parse(options().getCells());
    }

    private static Content content(String text) {
        Content content = Names.parse("content", Content.class, text);
        if (content == Content.ALERTS) {
            throw new IllegalArgumentException("content cannot be alerts, which every sign shows on its further pages");
        }
        return content;
    }

    private static Map<String, String> merged(Map<String, String> above, Map<String, String> own) {
        Map<String, String> all = new TreeMap<>(above);
        all.putAll(own);
        return all;
    }
}
