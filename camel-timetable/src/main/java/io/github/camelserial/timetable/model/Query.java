package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.util.Set;

/**
 * What one sign asks of a source. An empty filter lets everything through.
 *
 * @param stop an id or a name
 * @param platforms platform codes or stop ids
 * @param language a BCP 47 tag, or empty for the source's own
 */
@Internal
public record Query(
        String stop, Set<String> lines, Set<String> platforms, String direction, String language, int rows) {

    /** How far ahead a board looks. */
    public static final Duration HORIZON = Duration.ofHours(24);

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
