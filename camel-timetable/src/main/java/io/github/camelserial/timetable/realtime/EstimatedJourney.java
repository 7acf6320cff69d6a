package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.siri.Element;
import io.github.camelserial.timetable.siri.SiriTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An {@code EstimatedVehicleJourney} of SIRI, read as a trip update. */
final class EstimatedJourney {

    private static final String ASSIGNED = "DepartureStopAssignment/ExpectedQuayRef";
    private static final String ASSIGNED_ON_ARRIVAL = "ArrivalStopAssignment/ExpectedQuayRef";

    private final Element journey;
    private final ZoneId zone;
    private final List<Element> calls;

    EstimatedJourney(Element journey, ZoneId zone) {
        this.journey = journey;
        this.zone = zone;
        calls = journey.all("RecordedCalls/RecordedCall");
        calls.addAll(journey.all("EstimatedCalls/EstimatedCall"));
    }

    int calls() {
        return calls.size();
    }

    boolean callsAt(Predicate<String> stops) {
        return calls.stream()
                .anyMatch(call -> stops.test(call.text("StopPointRef")) || stops.test(call.text(ASSIGNED)));
    }

    /** A {@code DirectionRef} has no fixed meaning, so it is left out. */
    Descriptor descriptor() {
        boolean complete = journey.isTrue("IsCompleteStopSequence");
        Descriptor.Relationship relationship = Descriptor.Relationship.SCHEDULED;
        if (journey.isTrue("ExtraJourney")) {
            relationship = complete ? Descriptor.Relationship.NEW : Descriptor.Relationship.ADDED;
        } else if (journey.isTrue("Cancellation")) {
            relationship = Descriptor.Relationship.CANCELED;
        } else if (complete && calls.stream().anyMatch(call -> call.isTrue("ExtraCall"))) {
            relationship = Descriptor.Relationship.REPLACEMENT;
        }
        return new Descriptor(
                journey.text(
                        "FramedVehicleJourneyRef/DatedVehicleJourneyRef",
                        "DatedVehicleJourneyRef",
                        "EstimatedVehicleJourneyCode"),
                journey.text("LineRef"),
                -1,
                Descriptor.date(journey.text("FramedVehicleJourneyRef/DataFrameRef")),
                null,
                relationship,
                false,
                true);
    }

    /**
     * The update, for a message that was made at a given time. It counts as measured then, since a server leaves a
     * journey as it is for as long as nothing changes.
     */
    LongFunction<TripUpdate> update(Descriptor trip) {
        List<StopUpdate> stops =
                IntStream.range(0, calls.size()).mapToObj(this::stop).toList();
        String headsign = trip.isExtra() ? journey.text("DestinationName") : "";
        String line = journey.text("PublishedLineName");
        return time -> new TripUpdate(trip, stops, time, null, headsign, line, TripUpdate.Copy.NONE);
    }

    /** An {@code Order} counts calls, unlike a {@code stop_sequence}, so it serves only where the stop is not named. */
    private StopUpdate stop(int index) {
        Element call = calls.get(index);
        String id = call.text("StopPointRef");
        return new StopUpdate(
                id.isEmpty() && call.text("Order").matches("\\d{1,9}") ? Integer.valueOf(call.text("Order")) : null,
                id,
                call.text(ASSIGNED, ASSIGNED_ON_ARRIVAL),
                isSkipped(index) ? StopUpdate.Relationship.SKIPPED : StopUpdate.Relationship.SCHEDULED,
                event(call, "Arrival"),
                event(call, "Departure"),
                call.text("DestinationDisplay"),
                call.says("DepartureBoardingActivity", "noBoarding", "passThru") ? Boolean.FALSE : null,
                call.text("DeparturePlatformName", "ArrivalPlatformName"));
    }

    /** A train that is cut short arrives at its new last stop, although its departure there is cancelled. */
    private boolean isSkipped(int index) {
        Element call = calls.get(index);
        boolean arrival = call.says("ArrivalStatus", "cancelled");
        boolean departure = call.says("DepartureStatus", "cancelled");
        boolean last = index == calls.size() - 1;
        boolean endsHere = departure
                && !arrival
                && !last
                && calls.subList(index + 1, calls.size()).stream().allMatch(EstimatedJourney::isCancelledOnArrival);
        return journey.isTrue("Cancellation")
                || call.isTrue("Cancellation")
                || (departure && !endsHere)
                || (arrival && last);
    }

    private static boolean isCancelledOnArrival(Element call) {
        return call.isTrue("Cancellation") || call.says("ArrivalStatus", "cancelled");
    }

    /** A journey that is not monitored repeats its aimed times as expected ones, which predicts nothing. */
    private StopUpdate.Event event(Element call, String kind) {
        Long aimed = seconds(call.time("Aimed" + kind + "Time"));
        Long time = seconds(call.time("Actual" + kind + "Time", "Expected" + kind + "Time"));
        boolean repeated = Objects.equals(time, aimed) && journey.says("Monitored", "false", "0");
        return new StopUpdate.Event(null, repeated ? null : time, aimed);
    }

    private @Nullable Long seconds(@Nullable SiriTime time) {
        return time == null ? null : time.in(zone).toEpochSecond();
    }
}
