package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What finds a word, and its short form. */
@Internal
public record Abbreviation(Pattern word, String shortForm) {

    /** The common ones of English, German and French, the most familiar first. */
    private static final List<Abbreviation> USUAL = Stream.of(
                    "International:Intl,Hauptbahnhof:Hbf,Street:St,Avenue:Ave,Boulevard:Blvd,Road:Rd,Square:Sq",
                    "Straße:Str.,Strasse:Str.,-straße:str.,-strasse:str.,Bahnhof:Bf,-bahnhof:bf,Platz:Pl.,-platz:pl.",
                    "Station:Stn,Saint:St,Sainte:Ste,Sankt:St.,Mount:Mt,Center:Ctr,Centre:Ctr,Junction:Jct,Place:Pl.",
                    "University:Univ.,Universität:Uni,Université:Univ.,Hospital:Hosp.,Hôpital:Hôp.,Krankenhaus:Krhs.",
                    "Airport:Arpt,Flughafen:Flugh.,Aéroport:Aérop.,Terminal:Term.,North:N,South:S,East:E,West:W",
                    "tomorrow:tmrw")
            .flatMap(pairs -> Stream.of(pairs.split(",")))
            .map(Abbreviation::parse)
            .toList();

    /** A user's pairs, followed by the usual ones. */
    public static List<Abbreviation> withUsual(List<String> pairs) {
        return pairs.isEmpty()
                ? USUAL
                : Stream.concat(pairs.stream().map(Abbreviation::parse), USUAL.stream())
                        .toList();
    }

    /** Reads {@code Street:St}. A word that starts with a hyphen stands for the end of any longer one. */
    private static Abbreviation parse(String pair) {
        String[] parts = Texts.oneLine(Texts.clean(pair)).split("\\s*[:=]\\s*", 2);
        if (parts.length < 2 || parts[0].replace("-", "").isEmpty()) {
            throw new IllegalArgumentException(
                    "abbreviations must be pairs such as Street:St, but has " + Names.quote(pair));
        }
        return new Abbreviation(pattern(parts[0]), parts[1]);
    }

    private static Pattern pattern(String word) {
        String start = word.startsWith("-") ? "(?<=\\p{L})" : "(?<![\\p{L}\\p{N}])";
        return Pattern.compile(
                start + Pattern.quote(word.replaceFirst("^-", "")) + "(?![\\p{L}\\p{N}'’])",
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }
}
