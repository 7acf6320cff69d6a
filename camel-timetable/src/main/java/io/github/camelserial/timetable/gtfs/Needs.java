package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Query;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What is asked of one reading of a feed.
 *
 * @param stops ids or names
 * @param live whether live data will be laid over it, which may name any trip and any stop
 * @param arrivals whether those are shown at any of the stops
 * @param names whether a SIRI feed takes the names of its stops and lines from it
 */
@Internal
public record Needs(Set<String> stops, Set<String> languages, boolean live, boolean arrivals, boolean names) {

    /** For departures alone. */
    public Needs(Set<String> stops, Set<String> languages, boolean live) {
        this(stops, languages, live, false, false);
    }

    public static Needs of(Query query, boolean live) {
        return new Needs(
                Set.copyOf(query.stops()),
                query.language().isEmpty() ? Set.of() : Set.of(query.language()),
                live,
                query.arrivals(),
                query.stops().isEmpty());
    }

    public static Needs all(Collection<Needs> each) {
        return new Needs(
                each.stream().flatMap(needs -> needs.stops.stream()).collect(Collectors.toSet()),
                each.stream().flatMap(needs -> needs.languages.stream()).collect(Collectors.toSet()),
                each.stream().anyMatch(Needs::live),
                each.stream().anyMatch(Needs::arrivals),
                each.stream().anyMatch(Needs::names));
    }

    public boolean cover(Needs other) {
        return stops.containsAll(other.stops)
                && languages.containsAll(other.languages)
                && (live || !other.live)
                && (arrivals || !other.arrivals)
                && (names || !other.names);
    }
}
