package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.model.Translated;
import io.github.camelserial.timetable.siri.Element;
import io.github.camelserial.timetable.siri.SiriTime;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a {@code PtSituationElement} of SIRI as an alert. */
final class Situations {

    private Situations() {}

    /** Empty for a situation that is closed, or not yet meant for passengers. */
    static Optional<Alert> alert(Element situation, ZoneId zone) {
        if (situation.says("Progress", "closed", "draft", "pendingApproval", "approvedDraft")) {
            return Optional.empty();
        }
        List<Element> windows = situation.all("PublicationWindow").stream()
                .filter(window -> window.time("StartTime", "EndTime") != null)
                .toList();
        List<Alert.Period> valid = periods(situation.all("ValidityPeriod"), zone);
        List<Element> consequences = situation.all("Consequences/Consequence");
        boolean noService = !consequences.isEmpty()
                && consequences.stream().allMatch(each -> each.says("Condition", "noService", "cancelled"));
        return Optional.of(new Alert(
                text(situation, "Summary"),
                text(situation, "Description"),
                rank(situation),
                windows.isEmpty() ? valid : periods(windows, zone),
                situation
                        .within("Affects")
                        .flatMap(Situations::selectors)
                        .distinct()
                        .toList(),
                noService ? valid : null));
    }

    private static List<Alert.Period> periods(List<Element> stated, ZoneId zone) {
        return stated.stream()
                .map(period -> new Alert.Period(
                        seconds(period.time("StartTime"), zone, Long.MIN_VALUE),
                        seconds(period.time("EndTime"), zone, Long.MAX_VALUE)))
                .toList();
    }

    /** SIRI 2.1 may have the text only where it says how to publish it. */
    private static Translated text(Element situation, String name) {
        return situation.translated(
                name,
                "PublishingActions/PublishingAction/PassengerInformationAction/TextualContent/" + name + "Content/"
                        + name + "Text");
    }

    private static int rank(Element situation) {
        if (situation.says("Severity", "severe", "verySevere")) {
            return 2;
        }
        return situation.says("Severity", "slight", "verySlight", "noImpact")
                ? -1
                : situation.says("Severity", "normal") ? 1 : 0;
    }

    private static Stream<Selector> selectors(Element affects) {
        Stream<Selector> operators = affects.all("Operators").stream().flatMap(Situations::ofOperators);
        Stream<Selector> networks =
                affects.all("Networks/AffectedNetwork").stream().flatMap(Situations::ofNetwork);
        Stream<Selector> stops = Stream.of("StopPoints/AffectedStopPoint", "StopPlaces/AffectedStopPlace")
                .flatMap(path -> affects.all(path).stream())
                .flatMap(Situations::ofStop);
        Stream<Selector> journeys =
                affects.all("VehicleJourneys/AffectedVehicleJourney").stream().flatMap(Situations::ofJourney);
        return Stream.of(operators, networks, stops, journeys).flatMap(Function.identity());
    }

    private static Stream<Selector> ofOperators(Element operators) {
        return operators.all("AllOperators").isEmpty()
                ? refs(operators, "OperatorRef").map(Situations::ofAgency)
                : Stream.of(ofAgency(Selector.ANY_AGENCY));
    }

    /** The lines of a network, at the stops that are named for them. All lines of a named network cannot be told. */
    private static Stream<Selector> ofNetwork(Element network) {
        if (network.all("AllLines").isEmpty()) {
            return network.all("AffectedLine").stream()
                    .flatMap(line -> orAny(stopRefs(line))
                            .map(stop -> new Selector("", line.text("LineRef"), -1, -1, null, stop)));
        }
        List<String> operators = refs(network, "OperatorRef").toList();
        return (operators.isEmpty() && network.text("NetworkRef").isEmpty() ? List.of(Selector.ANY_AGENCY) : operators)
                .stream().map(Situations::ofAgency);
    }

    private static Stream<Selector> ofStop(Element stop) {
        return orAny(refs(stop, "LineRef"))
                .map(line -> new Selector("", line, -1, -1, null, stop.text("StopPointRef", "StopPlaceRef")));
    }

    private static Stream<Selector> ofJourney(Element journey) {
        LocalDate date = Descriptor.date(journey.text("FramedVehicleJourneyRef/DataFrameRef"));
        return Stream.concat(refs(journey, "DatedVehicleJourneyRef"), refs(journey, "VehicleJourneyRef"))
                .map(id -> new Descriptor(id, "", -1, date, null, Descriptor.Relationship.SCHEDULED, false, true))
                .flatMap(trip -> orAny(stopRefs(journey)).map(stop -> new Selector("", "", -1, -1, trip, stop)));
    }

    private static Selector ofAgency(String id) {
        return new Selector(id, "", -1, -1, null, "");
    }

    private static Stream<String> stopRefs(Element within) {
        return Stream.concat(within.within("AffectedStopPoint"), within.within("AffectedStopPlace"))
                .map(stop -> stop.text("StopPointRef", "StopPlaceRef"))
                .filter(ref -> !ref.isEmpty());
    }

    private static Stream<String> refs(Element within, String name) {
        return within.within(name).map(ref -> ref.text("")).filter(ref -> !ref.isEmpty());
    }

    /** Those references, or without any the empty one, which selects all. */
    private static Stream<String> orAny(Stream<String> refs) {
        List<String> all = refs.toList();
        return all.isEmpty() ? Stream.of("") : all.stream();
    }

    private static long seconds(@Nullable SiriTime time, ZoneId zone, long otherwise) {
        return time == null ? otherwise : time.in(zone).toEpochSecond();
    }
}
