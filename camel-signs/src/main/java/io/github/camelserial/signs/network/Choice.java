package io.github.camelserial.signs.network;

import io.github.camelserial.common.text.Texts;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A way to choose signs, for a form that suggests them.
 *
 * @param to the term, such as {@code tag:north}
 * @param kind {@code all}, {@code line}, {@code tag}, {@code stop} or {@code id}
 * @param name as people know it
 * @param signs how many it selects
 */
public record Choice(String to, String kind, String name, int signs) {
    private static final int MOST = 20;
    private static final List<String> KINDS = List.of("all", "line", "tag", "stop", "id");

    /** The first few that have all words of the search, with one of exactly that name ahead. */
    static List<Choice> search(Collection<Sign> signs, String search) {
        List<String> words = Texts.searchWords(search);
        Map<String, Choice> found = new HashMap<>();
        for (Sign sign : signs) {
            Stream.concat(
                            Stream.of(
                                    new Choice("all", "all", "All signs", 1),
                                    new Choice(
                                            sign.plan().id(), "id", sign.plan().name(), 1)),
                            sign.identity.choices())
                    .filter(choice -> !choice.name.contains("\"") || choice.kind.equals("id"))
                    .forEach(choice -> found.merge(
                            choice.to.toLowerCase(Locale.ROOT),
                            choice,
                            (one, other) -> new Choice(one.to, one.kind, one.name, one.signs + 1)));
        }
        return found.values().stream()
                .filter(choice -> {
                    String own = String.join(" ", Texts.searchWords(choice.to + " " + choice.name));
                    return words.stream().allMatch(own::contains);
                })
                .sorted(Comparator.<Choice, Boolean>comparing(choice -> !choice.name.equalsIgnoreCase(search.strip()))
                        .thenComparing(choice -> KINDS.indexOf(choice.kind))
                        .thenComparing(Choice::name))
                .limit(MOST)
                .toList();
    }

    static Choice of(String kind, String name) {
        return new Choice(kind + ":" + (name.matches("[^\\s,]+") ? name : '"' + name + '"'), kind, name, 1);
    }
}
