package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.util.List;

/**
 * A trip that calls at a stop shown, or whose vehicle makes such a trip.
 *
 * @param calendarId its {@code service_id}
 * @param statedStart its first time in {@code stop_times.txt}, which for a repeated trip is only a pattern
 * @param starts when it leaves its first stop, in seconds into the service day, in order
 * @param block the {@code block_id} that it shares with the other trips of its vehicle; empty if that is not needed
 */
@Internal
public record Trip(
        String id,
        Service service,
        String calendarId,
        List<Halt> halts,
        int statedStart,
        List<Integer> starts,
        Repeats repeats,
        String block) {

    /** What {@code frequencies.txt} says of a trip. */
    public enum Repeats {
        NEVER,
        AT_EXACT_TIMES,
        /** Its starts only stand for the headway; vehicles leave when they do. */
        BY_HEADWAY
    }

    /** The headsign that the timetable gives it at a halt, which may be empty. */
    public Text headsign(Halt halt) {
        return new Text("stop_headsign", id + "/" + halt.sequence(), halt.headsign())
                .or(new Text("trip_headsign", id, service.headsign()));
    }

    public Halt last() {
        return halts.get(halts.size() - 1);
    }

    /** The seconds from its start to its last halt with a time. */
    public int duration() {
        return halts.stream()
                .mapToInt(halt -> Math.max(0, halt.arrival()))
                .max()
                .orElse(0);
    }
}
