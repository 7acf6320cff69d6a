/**
 * The reader of release 1.0, for programs that were written against it. It hands the work to {@code camel-timetable},
 * which new programs use instead.
 */
@NullMarked
package io.github.camelserial.board.gtfs;

import org.jspecify.annotations.NullMarked;
