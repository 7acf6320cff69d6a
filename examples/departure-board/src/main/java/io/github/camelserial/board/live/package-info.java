/** Lays GTFS-Realtime data over a timetable. */
@NullMarked
package io.github.camelserial.board.live;

import org.jspecify.annotations.NullMarked;
