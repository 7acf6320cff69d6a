package io.github.camelserial.timetable.siri;

import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Labels;
import io.github.camelserial.timetable.model.Translated;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code MonitoredStopVisit} from which passengers can leave.
 *
 * @param aimed null if the server has only a prediction
 * @param onward the names of the stops to show as its way, in all their languages
 */
record StopVisit(
        Set<String> stopNames,
        String stopId,
        String itemId,
        String journeyId,
        String lineRef,
        Translated line,
        String direction,
        Translated destination,
        Translated platform,
        Translated onward,
        @Nullable SiriTime aimed,
        @Nullable SiriTime expected,
        boolean cancelled) {

    /** Further from the aimed time, an expected one has a wrong date or zone. */
    private static final Duration MOST_OFF = Duration.ofHours(12);

    private static final String JOURNEY = "MonitoredVehicleJourney/";
    private static final String CALL = JOURNEY + "MonitoredCall/";

    /** All that a user may call the visit's stop. The delivery's {@code MonitoringRef} serves if it has none. */
    static Set<String> stopNames(Element visit, String deliveryRef) {
        return Stream.concat(
                        Stream.of(
                                Labels.firstGiven(visit.text("MonitoringRef"), deliveryRef),
                                visit.text(CALL + "StopPointRef")),
                        visit.translated(CALL + "StopPointName").versions().stream()
                                .map(Translated.Version::text))
                .filter(name -> !name.isEmpty())
                .map(Labels::key)
                .collect(Collectors.toSet());
    }

    /** False if it has left, takes nobody up, or ends here. */
    static boolean isDeparture(Element visit) {
        String end = visit.text(JOURNEY + "DestinationRef");
        boolean endsHere = !end.isEmpty()
                && (end.equals(visit.text(CALL + "StopPointRef")) || end.equals(visit.text("MonitoringRef")));
        return !visit.says(CALL + "DepartureStatus", "departed")
                && !visit.says(CALL + "DepartureBoardingActivity", "noBoarding", "passThru")
                && !(endsHere && time(visit, "AimedDepartureTime", "ExpectedDepartureTime") == null);
    }

    static StopVisit read(Element visit, Set<String> stopNames) {
        SiriTime aimed = time(visit, "AimedDepartureTime");
        SiriTime expected = time(visit, "ActualDepartureTime", "ExpectedDepartureTime");
        SiriTime aimedArrival = time(visit, "AimedArrivalTime");
        SiriTime arrival = time(visit, "ActualArrivalTime", "ExpectedArrivalTime");
        // Where the timetable has it wait, an early arrival makes no early departure.
        if (expected == null && arrival != null) {
            ZoneId any = Objects.requireNonNullElse(arrival.offset(), ZoneOffset.UTC);
            expected = aimed == null
                            || aimed.equals(aimedArrival)
                            || arrival.in(any).isAfter(aimed.in(any))
                    ? arrival
                    : aimed;
        }
        return new StopVisit(
                stopNames,
                visit.text(CALL + "StopPointRef", "MonitoringRef"),
                visit.text("ItemIdentifier"),
                visit.text(JOURNEY + "FramedVehicleJourneyRef/DatedVehicleJourneyRef", JOURNEY + "VehicleJourneyRef"),
                visit.text(JOURNEY + "LineRef"),
                visit.translated(JOURNEY + "PublishedLineName", JOURNEY + "LineRef"),
                visit.text(JOURNEY + "DirectionRef"),
                visit.translated(
                        CALL + "DestinationDisplay",
                        JOURNEY + "DestinationName",
                        JOURNEY + "DestinationShortName",
                        JOURNEY + "DirectionName"),
                visit.translated(
                        CALL + "DepartureStopAssignment/ActualQuayName",
                        CALL + "DepartureStopAssignment/ExpectedQuayName",
                        CALL + "DeparturePlatformName",
                        CALL + "DepartureStopAssignment/AimedQuayName",
                        CALL + "ArrivalPlatformName"),
                visit.translated(JOURNEY + "Via/PlaceName", JOURNEY + "OnwardCalls/OnwardCall/StopPointName"),
                aimed != null ? aimed : aimedArrival,
                expected,
                visit.says(CALL + "DepartureStatus", "cancelled")
                        || (visit.text(CALL + "DepartureStatus").isEmpty()
                                && visit.says(CALL + "ArrivalStatus", "cancelled"))
                        || visit.says(CALL + "Cancellation", "true", "1")
                        || visit.says(JOURNEY + "Cancellation", "true", "1"));
    }

    boolean isCredible() {
        if (aimed == null || expected == null) {
            return true;
        }
        ZoneId any = Stream.of(aimed.offset(), expected.offset())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(ZoneOffset.UTC);
        return Duration.between(aimed.in(any), expected.in(any)).abs().compareTo(MOST_OFF) <= 0;
    }

    StopVisit withoutPrediction() {
        return new StopVisit(
                stopNames,
                stopId,
                itemId,
                journeyId,
                lineRef,
                line,
                direction,
                destination,
                platform,
                onward,
                aimed,
                null,
                cancelled);
    }

    /** The names of its next stops, in the language that would be chosen for the first. */
    List<String> via(String language, String end) {
        String chosen = onward.in(language, "");
        String tag = onward.versions().stream()
                .filter(version -> version.text().equals(chosen))
                .map(Translated.Version::language)
                .findFirst()
                .orElse("");
        return onward.versions().stream()
                .filter(version ->
                        version.language().equals(tag) && !version.text().equals(end))
                .map(Translated.Version::text)
                .distinct()
                .limit(Departure.VIAS)
                .toList();
    }

    private static @Nullable SiriTime time(Element visit, String... names) {
        return Stream.of(names)
                .map(name -> SiriTime.parse(visit.text(CALL + name)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
