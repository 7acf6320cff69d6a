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

    private static final int RAIL_REPLACEMENT_BUS = 714;

    /** A route of which only the id is known. */
    public static Route unlisted(String id) {
        return new Route(id, "", -1, Text.NONE);
    }

    /** Whether its buses run in place of trains. */
    public boolean isReplacement() {
        return type == RAIL_REPLACEMENT_BUS;
    }
}
