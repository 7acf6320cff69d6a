/** Reads a file or a URL as a stream, within a deadline. Knows nothing of what it holds. */
@NullMarked
package io.github.camelserial.timetable.fetch;

import org.jspecify.annotations.NullMarked;
