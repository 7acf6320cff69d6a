package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;

/**
 * The answer to a {@link Query} at one moment.
 *
 * @param now in the stop's zone
 * @param departures in the order in which they leave
 * @param alerts the most severe first
 * @param known false if the timetable has lost the stop, so that having no departures says nothing
 * @param basis the data that it was worked out from, for its board to compare
 * @param until the epoch second from which it may differ even if that data stays the same
 */
@Internal
public record Listing(
        ZonedDateTime now,
        List<Departure> departures,
        List<String> alerts,
        boolean known,
        StopInfo stop,
        Object basis,
        long until) {

    /** The start of the next minute, by which any listing is worked out anew. */
    public static long nextMinute(long now) {
        return now - Math.floorMod(now, 60) + 60;
    }

    /** The same listing, to be worked out anew by that epoch second at the latest. */
    public Listing atMostUntil(long end) {
        return new Listing(now, departures, alerts, known, stop, basis, Math.min(until, end));
    }

    public Validity validity() {
        return new Validity(basis, now.toEpochSecond(), until);
    }

    /** What a listing was worked out from, and the epoch seconds for which it holds. It is far smaller than the rows. */
    @Internal
    public record Validity(Object basis, long from, long until) {

        /** Whether the listing still holds. A clock may also have been set back. */
        public boolean holds(Object present, Instant moment) {
            return basis.equals(present) && moment.getEpochSecond() < until && moment.getEpochSecond() >= from;
        }
    }
}
