package io.github.camelserial.board;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the departures come from. What is not stated is null or empty.
 *
 * @param gtfs a zip file, a folder or a URL
 * @param siri a file or a URL, in place of {@code gtfs}
 */
record Sources(
        @Nullable String gtfs,
        @Nullable String siri,
        List<String> realtime,
        @Nullable String timeZone) {

    /** These sources, with those of a file where they state nothing. */
    Sources over(Sources file) {
        boolean own = gtfs != null || siri != null;
        return new Sources(
                own ? gtfs : file.gtfs,
                own ? siri : file.siri,
                realtime.isEmpty() && siri == null ? file.realtime : realtime,
                timeZone != null || gtfs != null ? timeZone : file.timeZone);
    }
}
