/** The departure board: Camel routes that keep a GTFS timetable on GCU signs. */
@NullMarked
package io.github.camelserial.board;

import org.jspecify.annotations.NullMarked;
