package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.gtfs.Needs;
import io.github.camelserial.timetable.model.Query;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one endpoint asks for.
 *
 * @param at the local time at which its clock starts; null for the true time
 * @param timeZone of the stop of a SIRI source; null to work it out
 * @param cache where a timetable from a URL is kept; null for the user's cache folder
 */
@Internal
public record Order(
        Location source,
        boolean siri,
        List<Location> realtime,
        Query query,
        @Nullable LocalDateTime at,
        @Nullable ZoneId timeZone,
        @Nullable Path cache,
        Timing live,
        Timing download) {

    /** The source if it is a URL, else the first live feed that is one. */
    public Optional<Location> server() {
        return Stream.concat(Stream.of(source), realtime.stream())
                .filter(Location::isUrl)
                .findFirst();
    }

    Needs needs() {
        return Needs.of(query, !realtime.isEmpty());
    }
}
