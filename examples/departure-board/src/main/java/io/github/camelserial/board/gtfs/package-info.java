/** Reads the departures of a few stops from a GTFS feed of any size. Knows nothing of Camel or of signs. */
@NullMarked
package io.github.camelserial.board.gtfs;

import org.jspecify.annotations.NullMarked;
