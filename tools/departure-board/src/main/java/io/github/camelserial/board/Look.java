package io.github.camelserial.board;

import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.timetable.BoardOptions;
import io.github.camelserial.timetable.layout.Cell;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a sign words its rows. What is not stated is null or absent, and then comes from the level above: from the
 * command line for a sign in a file, and from the file's top for the command line.
 *
 * @param words by their keys in {@code station.yaml}
 * @param abbreviations pairs such as {@code Market:Mkt}
 */
record Look(@Nullable String cells, @Nullable String language, Map<String, String> words, List<String> abbreviations) {

    static final Look USUAL = new Look(null, null, Map.of(), List.of());

    /** The setter of each word. */
    static final Map<String, BiConsumer<BoardOptions, String>> WORDS = Map.of(
            "min", BoardOptions::setMinText,
            "now", BoardOptions::setNowText,
            "cancelled", BoardOptions::setCancelledText,
            "tomorrow", BoardOptions::setTomorrowText,
            "noDepartures", BoardOptions::setNoDeparturesText);

    Look over(Look above) {
        Map<String, String> allWords = new HashMap<>(above.words);
        allWords.putAll(words);
        return new Look(
                cells != null ? cells : above.cells,
                language != null ? language : above.language,
                allWords,
                Stream.concat(abbreviations.stream(), above.abbreviations.stream())
                        .toList());
    }

    BoardOptions options() {
        BoardOptions options = new BoardOptions();
        Optional.ofNullable(cells).ifPresent(options::setCells);
        options.setLanguage(language);
        options.setAbbreviations(OptionList.join(abbreviations));
        words.forEach((key, word) -> Objects.requireNonNull(WORDS.get(key)).accept(options, word));
        return options;
    }

    List<Cell> cellList() {
        return Cell.parse(options().getCells());
    }
}
