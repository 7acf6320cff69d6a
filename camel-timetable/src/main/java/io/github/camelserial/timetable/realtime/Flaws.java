package io.github.camelserial.timetable.realtime;

import io.github.camelserial.common.api.Internal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** How often each flaw occurs in one message, with the id of the first trip or entity that has it. */
@Internal
public final class Flaws {

    private final Map<Flaw, Tally> tallies = new EnumMap<>(Flaw.class);

    /** The occurrences of one flaw. */
    public record Tally(int count, String example) {}

    Flaws() {}

    Flaws(Flaws earlier) {
        tallies.putAll(earlier.tallies);
    }

    void add(Flaw flaw, String id) {
        tallies.merge(flaw, new Tally(1, id), (first, next) -> new Tally(first.count() + 1, first.example()));
    }

    public Map<Flaw, Tally> tallies() {
        return Collections.unmodifiableMap(tallies);
    }

    /** The trip updates that could be given to no trip or run. */
    public int unmatched() {
        return Stream.of(Flaw.UNKNOWN_TRIP, Flaw.NO_RUN)
                .mapToInt(flaw -> tallies.getOrDefault(flaw, new Tally(0, "")).count())
                .sum();
    }
}
