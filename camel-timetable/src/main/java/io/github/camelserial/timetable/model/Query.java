package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * What one sign asks of a source. An empty filter lets everything through.
 *
 * @param stops ids or names
 * @param platforms platform codes or stop ids
 * @param language a BCP 47 tag, or empty for the source's own
 * @param leadTime what leaves sooner is hidden
 * @param perLine the most rows for one line and destination
 * @param arrivals whether it asks for those in place of departures
 * @param skipped the rules that are switched off
 */
@Internal
public record Query(
        List<String> stops,
        Set<String> lines,
        Set<String> platforms,
        String direction,
        String language,
        int rows,
        Duration leadTime,
        int perLine,
        boolean arrivals,
        Set<Rule> skipped) {

    /** How far ahead a board looks. */
    public static final Duration HORIZON = Duration.ofHours(24);

    /** The query for nothing but a feed's names. */
    public static Query ofNames(String language) {
        return new Query(List.of(), Set.of(), Set.of(), "", language, 1, Duration.ZERO, 1, false, Set.of());
    }

    public boolean follows(Rule rule) {
        return !skipped.contains(rule);
    }

    public boolean showsLine(String line) {
        return lines.isEmpty() || lines.contains(line);
    }

    public boolean showsPlatform(String code, String stopId) {
        return platforms.isEmpty() || platforms.contains(code) || platforms.contains(stopId);
    }

    public boolean showsDirection(String heading) {
        return direction.isEmpty() || direction.equalsIgnoreCase(heading);
    }
}
