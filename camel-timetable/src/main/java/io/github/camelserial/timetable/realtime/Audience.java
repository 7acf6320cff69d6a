package io.github.camelserial.timetable.realtime;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Timetable;
import java.util.Collection;
import java.util.List;

/**
 * The passengers in front of one sign, as far as alerts tell them apart.
 *
 * @param servings the lines that the sign shows at any time
 * @param calls its present rows
 */
@Internal
public record Audience(Collection<Stop> stops, Collection<Timetable.Serving> servings, List<Call> calls) {}
