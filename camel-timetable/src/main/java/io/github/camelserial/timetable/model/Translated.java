package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One text in the languages that a feed has it in. */
@Internal
public record Translated(List<Version> versions) {

    /** The text in one language, which is empty if the feed does not say. */
    public record Version(String language, String text) {}

    public Translated {
        versions =
                versions.stream().filter(version -> !version.text().isEmpty()).toList();
    }

    /**
     * The text in the wanted language, else in the feed's, else in English, else with no language stated, else the
     * first. Where the feed's language is known, a text that states none is taken to be in it.
     */
    public String in(String wanted, String feedLanguage) {
        return find(wanted)
                .or(() -> find(feedLanguage))
                .or(() -> feedLanguage.isEmpty() ? Optional.empty() : first(String::isEmpty))
                .or(() -> find("en"))
                .or(() -> first(String::isEmpty))
                .or(() -> first(language -> true))
                .orElse("");
    }

    /** Whether two tags such as {@code de} and {@code de-CH} name one language. */
    public static boolean sameLanguage(String one, String other) {
        return !one.isEmpty() && one.split("[-_]", 2)[0].equalsIgnoreCase(other.split("[-_]", 2)[0]);
    }

    private Optional<String> find(String wanted) {
        return wanted.isEmpty()
                ? Optional.empty()
                : first(wanted::equalsIgnoreCase).or(() -> first(language -> sameLanguage(wanted, language)));
    }

    private Optional<String> first(Predicate<String> language) {
        return versions.stream()
                .filter(version -> language.test(version.language()))
                .map(Version::text)
                .findFirst();
    }
}
