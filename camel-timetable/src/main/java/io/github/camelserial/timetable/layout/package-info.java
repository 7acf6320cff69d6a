/** Puts departures and alerts into rows of text. Counts characters, and knows no device. */
@NullMarked
package io.github.camelserial.timetable.layout;

import org.jspecify.annotations.NullMarked;
