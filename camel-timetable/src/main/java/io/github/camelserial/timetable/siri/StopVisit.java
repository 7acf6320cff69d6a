package io.github.camelserial.timetable.siri;

import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Labels;
import io.github.camelserial.timetable.model.Mode;
import io.github.camelserial.timetable.model.Translated;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A {@code MonitoredStopVisit} from which passengers can leave, or with which they arrive.
 *
 * @param onward the names of the stops to show as its way, in all their languages
 */
record StopVisit(
        Set<String> stopNames,
        String stopId,
        String itemId,
        String journeyId,
        Named line,
        String direction,
        Named origin,
        Named destination,
        Translated platform,
        Translated onward,
        String mode,
        boolean replacement,
        boolean arrival,
        VisitTimes times,
        boolean cancelled) {

    static final String JOURNEY = "MonitoredVehicleJourney/";
    static final String CALL = JOURNEY + "MonitoredCall/";

    /** A line or a stop, of which a server may give only the reference. */
    record Named(String ref, Translated name) {}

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
        return !visit.says(CALL + "DepartureStatus", "departed", "missed", "notExpected")
                && !visit.says(CALL + "DepartureBoardingActivity", "noBoarding", "passThru")
                && !(endsHere && visit.time(CALL + "AimedDepartureTime", CALL + "ExpectedDepartureTime") == null);
    }

    /** False if it has left again, sets nobody down, or begins here. */
    static boolean isArrival(Element visit) {
        String start = visit.text(JOURNEY + "OriginRef");
        boolean beginsHere = (!start.isEmpty()
                        && (start.equals(visit.text(CALL + "StopPointRef"))
                                || start.equals(visit.text("MonitoringRef"))))
                || visit.says(CALL + "Order", "1");
        return !visit.says(CALL + "ArrivalStatus", "departed", "missed", "notExpected")
                && !visit.says(CALL + "DepartureStatus", "departed")
                && !visit.says(CALL + "ArrivalBoardingActivity", "noAlighting", "passThru")
                && !(beginsHere && visit.time(CALL + "AimedArrivalTime", CALL + "ExpectedArrivalTime") == null);
    }

    static StopVisit read(Element visit, Set<String> stopNames, boolean arrival, VisitTimes times) {
        String own = CALL + (arrival ? "Arrival" : "Departure");
        String other = CALL + (arrival ? "Departure" : "Arrival");
        return new StopVisit(
                stopNames,
                visit.text(CALL + "StopPointRef", "MonitoringRef"),
                visit.text("ItemIdentifier"),
                visit.text(JOURNEY + "FramedVehicleJourneyRef/DatedVehicleJourneyRef", JOURNEY + "VehicleJourneyRef"),
                new Named(visit.text(JOURNEY + "LineRef"), visit.translated(JOURNEY + "PublishedLineName")),
                visit.text(JOURNEY + "DirectionRef"),
                new Named(
                        visit.text(JOURNEY + "OriginRef"),
                        visit.translated(CALL + "OriginDisplay", JOURNEY + "OriginName", JOURNEY + "OriginShortName")),
                new Named(
                        visit.text(JOURNEY + "DestinationRef"),
                        visit.translated(
                                CALL + "DestinationDisplay",
                                JOURNEY + "DestinationName",
                                JOURNEY + "DestinationShortName",
                                JOURNEY + "DirectionName")),
                visit.translated(
                        own + "StopAssignment/ActualQuayName",
                        own + "StopAssignment/ExpectedQuayName",
                        own + "PlatformName",
                        own + "StopAssignment/AimedQuayName",
                        other + "PlatformName"),
                visit.translated(JOURNEY + "Via/PlaceName", JOURNEY + "OnwardCalls/OnwardCall/StopPointName"),
                Mode.ofSiri(visit.text(JOURNEY + "VehicleMode")),
                Stream.of("ServiceFeatureRef", "VehicleFeatureRef", "ProductCategoryRef")
                        .flatMap(name -> visit.all(JOURNEY + name).stream())
                        .anyMatch(feature -> feature.says("", "railReplacementBus")),
                arrival,
                times,
                visit.says(visit.text(own + "Status").isEmpty() ? other + "Status" : own + "Status", "cancelled")
                        || visit.isTrue(CALL + "Cancellation")
                        || visit.isTrue(JOURNEY + "Cancellation"));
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
}
