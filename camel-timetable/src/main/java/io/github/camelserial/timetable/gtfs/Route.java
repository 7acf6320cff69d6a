package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;

/**
 * A line.
 *
 * @param agencyId empty if the feed has a single agency without an id
 * @param type -1 if unknown
 * @param name its short name, else its long one, else its id
 */
@Internal
public record Route(String id, String agencyId, int type, Text name) {

    /** A route of which only the id is known. */
    public static Route unlisted(String id) {
        return new Route(id, "", -1, Text.NONE);
    }
}
