package io.github.camelserial.board.gtfs;

import io.github.camelserial.timetable.gtfs.Needs;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.model.Notes;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads the timetables of several stops in one go. It keeps only what concerns them, so feeds can be of any size.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
public final class TimetableReader {

    private final io.github.camelserial.timetable.gtfs.Feed files;
    private final Notes notes;

    /** A reader that gives {@code notes} a line for each step through a large file, and for each warning. */
    public TimetableReader(Feed feed, Consumer<String> notes) {
        this.files = name -> feed.file(name)
                .map(content ->
                        new io.github.camelserial.timetable.gtfs.Feed.Content(content.stream(), content.size()));
        this.notes = Notes.lines(notes);
    }

    /**
     * The timetable for each stop id, station id or name.
     *
     * @throws IllegalArgumentException if a stop is unknown or the feed is broken
     */
    public Map<String, Timetable> read(Collection<String> wanted) {
        try {
            Schedule schedule = new Schedule(files, new Needs(Set.copyOf(wanted), Set.of(), false), notes);
            Map<String, Timetable> timetables = new LinkedHashMap<>();
            wanted.forEach(stop -> timetables.put(stop, new Timetable(schedule, stop)));
            return timetables;
        } catch (io.github.camelserial.timetable.gtfs.StopException e) {
            throw new StopException(e.wanted(), String.valueOf(e.getMessage()));
        }
    }

    /** The ids of the stops that most trips call at. */
    public List<String> busiestStops(int count) {
        return Schedule.busiestStops(files, count, notes);
    }

    /** All stops, in order, of each trip in these timetables. */
    public Map<String, List<Halt>> halts(Collection<Timetable> timetables) {
        Map<String, List<Halt>> halts = new HashMap<>();
        timetables.stream()
                .flatMap(Timetable::trips)
                .forEach(trip -> halts.put(
                        trip.id(),
                        trip.halts().stream()
                                .map(halt -> new Halt(
                                        halt.sequence(),
                                        halt.stopId(),
                                        halt.isTimed() ? trip.statedStart() + halt.arrival() : -1,
                                        halt.isTimed() ? trip.statedStart() + halt.departure() : -1))
                                .toList()));
        return halts;
    }
}
