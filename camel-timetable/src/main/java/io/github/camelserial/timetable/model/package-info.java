/** What a board shows, whatever its source. */
@NullMarked
package io.github.camelserial.timetable.model;

import org.jspecify.annotations.NullMarked;
