package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;

/** One stop's timetable, read from a feed without Camel. */
record Reading(Schedule schedule, Timetable timetable) {

    static Reading of(Feed feed, String stop, List<String> notes) {
        Schedule schedule = new Schedule(feed, new Needs(Set.of(stop), Set.of(), false), Notes.lines(notes::add));
        return new Reading(schedule, schedule.timetable(stop));
    }

    static Reading of(MadeUpFeed feed, String stop) {
        return of(feed.feed(StandardCharsets.UTF_8), stop, feed.notes);
    }

    /** A day of departures from that local time. */
    List<Call> day(String at) {
        long from = LocalDateTime.parse(at).atZone(schedule.zone()).toEpochSecond();
        return timetable.calls(from, from + GtfsTime.DAY, serving -> true).toList();
    }

    /** The same, each as "time destination". */
    List<String> board(String at) {
        return day(at).stream()
                .map(call -> time(call) + " " + call.destination().value())
                .toList();
    }

    OffsetDateTime time(Call call) {
        return Instant.ofEpochSecond(call.scheduled())
                .atZone(timetable.place().zone())
                .toOffsetDateTime();
    }
}
