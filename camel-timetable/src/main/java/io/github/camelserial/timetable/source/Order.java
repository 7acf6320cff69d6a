package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.gtfs.Needs;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.siri.RequestStyle;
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
 * @param siri null if the source is GTFS
 * @param cache where a timetable from a URL is kept; null for the user's cache folder
 */
@Internal
public record Order(
        Location source,
        @Nullable Siri siri,
        List<Location> realtime,
        Query query,
        @Nullable LocalDateTime at,

        @Nullable Path cache,
        Timing live,
        Timing download) {

    /**
     * What only a SIRI source needs.
     *
     * @param timeZone of the stop; null to work it out
     * @param names a GTFS feed with the names that the server does not give
     */
    public record Siri(
            @Nullable ZoneId timeZone,
            RequestStyle request,
            String requestorRef,
            @Nullable Location names) {}

    /** The order for the feed of names, if there is one. */
    Optional<Order> names() {
        return Optional.ofNullable(siri)
                .map(Siri::names)
                .map(feed ->
                        new Order(feed, null, List.of(), Query.ofNames(query.language()), at, cache, live, download));
    }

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
