package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.time.ZonedDateTime;
import java.util.List;

/**
 * The answer to a {@link Query} at one moment.
 *
 * @param now in the stop's zone
 * @param departures in the order in which they leave
 * @param alerts the most severe first
 */
@Internal
public record Listing(ZonedDateTime now, List<Departure> departures, List<String> alerts) {}
