package io.github.camelserial.board.live;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Halt;
import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Route;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Timetable.Serving;
import io.github.camelserial.timetable.realtime.Audience;
import io.github.camelserial.timetable.realtime.Predictions;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one GTFS-Realtime message says of departures.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
public final class Updates {

    /** No live data. */
    public static final Updates NONE = new Updates(List.of());

    private final List<Predictions.Message> messages;

    Updates(List<Predictions.Message> messages) {
        this.messages = messages;
    }

    /** The departure with what is known of it. {@code halts} are its trip's stops in order. */
    public Departure apply(Departure departure, List<Halt> halts, Instant now) {
        SingleRun network = new SingleRun(departure, halts);
        Predictions live = new Predictions(network, about(departure.run().tripId()), false);
        if (!live.supersedes(network.run())) {
            return departure;
        }
        return live.calls(departure.stopId()).stream()
                .filter(call -> call.run().equals(network.run()) && call.sequence() == departure.stopSequence())
                .findFirst()
                .filter(call -> !call.cancelled())
                .map(call -> call.expected() == null ? departure : departure.late(call.leaves() - call.scheduled()))
                .orElse(departure.asCancelled());
    }

    /** The headlines of the alerts that now concern these stops, these departures or a whole agency. */
    public List<String> alerts(Set<String> stops, List<Departure> departures, Instant now) {
        List<Call> calls = departures.stream().map(SingleRun::call).toList();
        List<Stop> here = stops.stream().map(Stop::unlisted).toList();
        Stream<Serving> anyAgency = here.stream().map(stop -> new Serving(Route.unlisted(""), -1, stop));
        Audience audience = new Audience(
                here,
                Stream.concat(calls.stream().map(Call::serving), anyAgency).toList(),
                calls);
        return messages.stream()
                .flatMap(message -> message.snapshot().alerts(audience, now.getEpochSecond()).stream())
                .toList();
    }

    private List<Predictions.Message> about(String tripId) {
        return messages.stream()
                .map(message -> new Predictions.Message(message.snapshot().about(tripId), message.time()))
                .toList();
    }
}
