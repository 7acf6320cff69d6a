/** Reads SIRI Stop Monitoring as a stream of XML, by local names, so that prefixes and envelopes make no difference. */
@NullMarked
package io.github.camelserial.timetable.siri;

import org.jspecify.annotations.NullMarked;
