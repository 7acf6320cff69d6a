/** Keeps timetables and live feeds fresh, one reading for all who use it, and answers each sign from them. */
@NullMarked
package io.github.camelserial.timetable.source;

import org.jspecify.annotations.NullMarked;
