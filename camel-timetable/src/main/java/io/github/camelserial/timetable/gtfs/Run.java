package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.time.LocalDate;
import java.time.ZoneId;

/**
 * A trip on one day, named as GTFS-Realtime names it.
 *
 * @param start when it leaves its first stop, in seconds into the service day; tells a repeated trip's runs apart
 */
@Internal
public record Run(String tripId, LocalDate date, int start) {

    public long startsAt(ZoneId zone) {
        return GtfsTime.origin(date, zone) + start;
    }
}
