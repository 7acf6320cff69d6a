/** Measures, shortens and wraps text, for the displays and the timetable alike. Only reading a font is I/O. */
@NullMarked
package io.github.camelserial.common.layout;

import org.jspecify.annotations.NullMarked;
