package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Departure;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A departure in the feed's own terms, before it is put into a language. Times are epoch seconds.
 *
 * @param sequence its {@code stop_sequence}
 * @param goneAfter when the vehicle is known to be further on, whatever its time here
 */
@Internal
public record Call(
        Run run,
        Service service,
        Stop stop,
        int sequence,
        long scheduled,
        @Nullable Long expected,
        boolean cancelled,
        long goneAfter,
        Text destination,
        List<Text> via) {

    public static final Comparator<Call> ORDER = Comparator.comparingLong(Call::leaves)
            .thenComparingLong(Call::scheduled)
            .thenComparing(Call::line)
            .thenComparing(call -> call.destination().value());

    public long leaves() {
        return expected == null ? scheduled : expected;
    }

    public String line() {
        return service.route().name().value();
    }

    public Timetable.Serving serving() {
        return new Timetable.Serving(service.route(), service.direction(), stop);
    }

    /** The stops worth naming as the way from {@code here}: the next few at other stations, short of the last. */
    public static List<Text> via(Stop here, Stream<Stop> next, Stop last) {
        Set<String> named = new HashSet<>(List.of("", here.name(), last.name()));
        return next.filter(stop -> named.add(stop.name()))
                .limit(Departure.VIAS)
                .map(Stop::label)
                .toList();
    }
}
