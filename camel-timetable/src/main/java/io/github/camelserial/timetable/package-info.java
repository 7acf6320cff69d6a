/** The {@code timetable} component: the next departures of a stop, as text for a sign. */
@NullMarked
package io.github.camelserial.timetable;

import org.jspecify.annotations.NullMarked;
