package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Departure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A departure or an arrival in the feed's own terms, before it is put into a language. Times are epoch seconds.
 *
 * @param sequence its {@code stop_sequence}
 */
@Internal
public record Call(
        Run run, Service service, Stop stop, int sequence, boolean arrival, long scheduled, Live live, Way way) {

    /** Of two rows that are otherwise alike the cancelled one comes first, since it is the one that is known about. */
    public static final Comparator<Call> ORDER = Comparator.comparingLong(Call::leaves)
            .thenComparingLong(Call::scheduled)
            .thenComparing(Call::line)
            .thenComparing(call -> call.destination().value())
            .thenComparing(call -> !call.cancelled());

    /**
     * What live data says of a call.
     *
     * @param overdue a time that is too doubtful to show while the scheduled one is still to come, and better than
     *     none afterwards
     * @param goneAfter when the vehicle is known to be further on, whatever its time here
     */
    public record Live(@Nullable Long expected, @Nullable Long overdue, boolean cancelled, long goneAfter) {
        public static final Live NONE = new Live(null, null, false, Long.MAX_VALUE);
        public static final Live CANCELLED = new Live(null, null, true, Long.MAX_VALUE);
    }

    /** Where the vehicle comes from and goes to. */
    public record Way(Text origin, Text destination, List<Text> via) {
        public static final Way UNKNOWN = new Way(Text.NONE, Text.NONE, List.of());
    }

    public @Nullable Long expected() {
        return live.expected;
    }

    public boolean cancelled() {
        return live.cancelled;
    }

    public Text destination() {
        return way.destination;
    }

    public long leaves() {
        return live.expected == null ? scheduled : live.expected;
    }

    public String line() {
        return service.route().name().value();
    }

    public Timetable.Serving serving() {
        return new Timetable.Serving(service.route(), service.direction(), stop);
    }

    public Call with(Live other) {
        return new Call(run, service, stop, sequence, arrival, scheduled, other, way);
    }

    /** The call as it shows on a board that starts at that time. */
    public Call at(long from) {
        return live.overdue != null && scheduled < from
                ? with(new Live(live.overdue, null, false, live.goneAfter))
                : this;
    }

    /** The call with its expected time in doubt. */
    public Call doubted() {
        Long likely = live.expected != null ? live.expected : live.overdue;
        return live.cancelled
                ? this
                : with(new Live(null, likely != null && likely > scheduled ? likely : null, false, Long.MAX_VALUE));
    }

    /** Equal for calls that a passenger cannot tell apart. */
    public Object appearance() {
        return List.of(line(), stop.id(), scheduled, arrival, (arrival ? way.origin : way.destination).value());
    }

    /** The stops worth naming as the way from {@code here}: the next few at other stations, short of the last. {@code stops} gives those of the trip by their index, or null for one that is left out. */
    public static List<Text> via(IntFunction<@Nullable Stop> stops, int index, int end, Stop here, Stop last) {
        List<Text> via = new ArrayList<>(Departure.VIAS);
        List<String> named = new ArrayList<>(List.of("", here.name(), last.name()));
        for (int next = index + 1; next < end && via.size() < Departure.VIAS; next++) {
            Stop stop = stops.apply(next);
            if (stop != null && !named.contains(stop.name())) {
                named.add(stop.name());
                via.add(stop.label());
            }
        }
        return via;
    }
}
