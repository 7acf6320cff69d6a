/**
 * Lays GTFS-Realtime over a timetable. {@link io.github.camelserial.timetable.realtime.Snapshot} streams a message and
 * keeps what concerns the stops shown; {@link io.github.camelserial.timetable.realtime.Predictions} works out from
 * that what leaves there. Times are epoch seconds throughout.
 */
@NullMarked
package io.github.camelserial.timetable.realtime;

import org.jspecify.annotations.NullMarked;
