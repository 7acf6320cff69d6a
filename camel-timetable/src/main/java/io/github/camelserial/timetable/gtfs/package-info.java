/** Reads what a few stops need from a GTFS feed of any size. Knows nothing of Camel or of live data. */
@NullMarked
package io.github.camelserial.timetable.gtfs;

import org.jspecify.annotations.NullMarked;
