package io.github.camelserial.view;

import io.github.camelserial.common.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an operator has typed into the search box. Each word must begin a word of the device's row, and a number must be
 * a whole one, so that bus1 does not find bus10.
 */
final class Search {
    private static final Pattern LAYER = Pattern.compile("(?i)\\blayer\\s*(\\d)\\b");

    private final @Nullable Integer layer;
    private final List<String> words;
    private final boolean onlyMarks;

    Search(String typed) {
        Matcher named = LAYER.matcher(typed);
        layer = named.find() ? Integer.valueOf(named.group(1)) : null;
        words = Texts.searchWords(named.replaceAll(" "));
        onlyMarks = words.isEmpty() && layer == null && !typed.isBlank();
    }

    boolean isEmpty() {
        return words.isEmpty() && layer == null && !onlyMarks;
    }

    /** 0 for a row of exactly that name, 1 if its names have all words, 2 if the rest of it is needed, and -1 for no match. */
    int rank(Row row) {
        if (onlyMarks || (layer != null && layer != row.layer())) {
            return -1;
        }
        Label label = row.label();
        List<List<String>> names = Stream.of(label.name(), label.id(), label.bus() + " " + label.device())
                .map(Texts::searchWords)
                .toList();
        List<String> own = names.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
        if (names.contains(words) || areAmong(own)) {
            return names.contains(words) ? 0 : 1;
        }
        own.addAll(Texts.searchWords(row.details()));
        return areAmong(own) ? 2 : -1;
    }

    private boolean areAmong(List<String> own) {
        return words.stream()
                .allMatch(word -> Character.isDigit(word.charAt(word.length() - 1))
                        ? own.contains(word)
                        : own.stream().anyMatch(each -> each.startsWith(word)));
    }
}
