package io.github.camelserial.timetable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.PublicFeeds;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SIRI Estimated Timetable and Situation Exchange as live data over a GTFS timetable. */
class SiriLiveTest extends TimetableTestSupport {

    private static final String T1 = "DatedVehicleJourneyRef=t1 ";

    /** Turns {@code Name=text} and <code>Name{...}</code> into XML. A time such as 08:15 is on the tests' day. */
    static String xml(String brief) {
        StringBuilder xml = new StringBuilder();
        Deque<String> open = new ArrayDeque<>();
        Matcher token = Pattern.compile("(\\w+)\\{|}|(\\w+)=([^\\s}]*)").matcher(brief);
        while (token.find()) {
            if (token.group(1) != null) {
                open.push(token.group(1));
                xml.append('<').append(token.group(1)).append('>');
            } else if (token.group(2) != null) {
                xml.append("<%1$s>%2$s</%1$s>"
                        .formatted(
                                token.group(2), token.group(3).replaceAll("^(\\d\\d:\\d\\d)$", "2025-03-12T$1:00Z")));
            } else {
                xml.append("</").append(open.pop()).append('>');
            }
        }
        return xml.toString();
    }

    private String siri(String delivery) throws IOException {
        return live(xml("Siri{ServiceDelivery{ResponseTimestamp=08:00 " + delivery + "}}")
                .getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T1 | StopPointRef=P1 Order=7 ExpectedDepartureTime=08:15 | 1 Zinnia 08:15*
            T1 | Order=2 ExpectedDepartureTime=2025-03-12T08:15:00 | 1 Zinnia 08:15*
            T1 RecordedCalls{RecordedCall{StopPointRef=A ActualDepartureTime=08:02}} | StopPointRef=P1 | 1 Zinnia 08:12*
            T1 Monitored=false | StopPointRef=P1 AimedDepartureTime=08:10 ExpectedDepartureTime=08:10 | 1 Zinnia 08:10
            T1 Cancellation=true | StopPointRef=P1 | 1 Zinnia 08:10x
            T1 | StopPointRef=P1 DepartureStatus=cancelled | 1 Zinnia 08:10x
            T1 | StopPointRef=P1 DepartureBoardingActivity=noBoarding |
            T1 | StopPointRef=B DepartureStatus=cancelled; StopPointRef=Z ArrivalStatus=cancelled | 1 Birch 08:10
            T1 | StopPointRef=P1 DestinationDisplay=Fair | 1 Fair 08:10
            FramedVehicleJourneyRef{DataFrameRef=2025-03-13 DatedVehicleJourneyRef=t1} Cancellation=true | StopPointRef=P1 | 1 Zinnia 08:10
            DatedVehicleJourneyRef=foreign PublishedLineName=1 | StopPointRef=P1 AimedDepartureTime=08:10 ExpectedDepartureTime=08:15 | 1 Zinnia 08:15*
            ExtraJourney=true IsCompleteStopSequence=true LineRef=new PublishedLineName=1 | StopPointRef=P1 AimedDepartureTime=08:30; StopPointRef=B AimedArrivalTime=08:40 | 1 Zinnia 08:10, 1 Birch 08:30
            T1 IsCompleteStopSequence=true | StopPointRef=P1 AimedDepartureTime=08:10; StopPointRef=Y ExtraCall=true AimedArrivalTime=08:40 | 1 Yew 08:10
            """)
    void aJourneyIsReadAsATripUpdate(String journey, String calls, String rows) throws IOException {
        String live = siri("EstimatedTimetableDelivery{EstimatedJourneyVersionFrame{EstimatedVehicleJourney{"
                + journey.replace("T1", T1) + " EstimatedCalls{EstimatedCall{" + calls.replace(";", "} EstimatedCall{")
                + "}}}}}");

        assertThat(rows("stop=S&lines=1" + live)).isEqualTo(Objects.toString(rows, ""));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"DeparturePlatformName=1b, 1b", "DepartureStopAssignment{ExpectedQuayRef=P2}, 2"})
    void aJourneyMayChangeItsPlatform(String call, String platform) throws IOException {
        String live = siri("EstimatedTimetableDelivery{EstimatedVehicleJourney{" + T1
                + "EstimatedCalls{EstimatedCall{StopPointRef=P1 " + call + "}}}}");

        assertThat(body("stop=S&rows=1&cells=platform" + live)).isEqualTo(platform);
    }

    @Test
    void jsonReadsTheSame() throws IOException {
        String live = live("""
                {"serviceDelivery":{"estimatedTimetableDelivery":[{"estimatedJourneyVersionFrame":[{"estimatedVehicleJourney":[
                  {"datedVehicleJourneyRef":{"value":"t1"},"cancellation":null,"estimatedCalls":{"estimatedCall":[
                    {"stopPointRef":{"value":"P1"},"order":2,"expectedDepartureTime":"2025-03-12T09:15:00.5+01:00"}]}},
                  {"datedVehicleJourneyRef":"t2","cancellation":true}]}]}]}}""".getBytes(UTF_8));

        assertThat(rows("stop=S" + live)).isEqualTo("1 Zinnia 08:15*, 2 Yew 08:20x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Affects{StopPoints{AffectedStopPoint{StopPointRef=P1}}} | true
            Affects{StopPoints{AffectedStopPoint{StopPointRef=P1 Lines{AffectedLine{LineRef=r2}}}}} | false
            Affects{StopPlaces{AffectedStopPlace{StopPlaceRef=S}}} | true
            Consequences{Consequence{Affects{Networks{AffectedNetwork{AffectedLine{LineRef=r1}}}}}} | true
            Affects{Networks{AffectedNetwork{AffectedLine{LineRef=r1 Routes{AffectedRoute{StopPoints{AffectedStopPoint{StopPointRef=B}}}}}}}} | false
            Affects{Networks{AffectedNetwork{AllLines=}}} | true
            Affects{Operators{AffectedOperator{OperatorRef=ship}}} | false
            Affects{VehicleJourneys{AffectedVehicleJourney{VehicleJourneyRef=t1}}} | true
            Affects{VehicleJourneys{AffectedVehicleJourney{VehicleJourneyRef=t2}}} | false
            Progress=closed Affects{Operators{AllOperators=}} | false
            ValidityPeriod{StartTime=09:00} Affects{Operators{AllOperators=}} | false
            ValidityPeriod{StartTime=09:00} PublicationWindow{StartTime=07:00} Affects{Operators{AllOperators=}} | true
            """)
    void aSituationIsReadAsAnAlert(String situation, boolean shows) throws IOException {
        String live =
                siri("SituationExchangeDelivery{Situations{PtSituationElement{Summary=Works " + situation + "}}}");

        assertThat(body("stop=P1&content=alerts" + live)).isEqualTo(shows ? "Works" : "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            StopMonitoringDelivery{} | neither Estimated Timetable nor Situation Exchange
            ErrorCondition{AccessNotAllowedError{}} | reports an error: AccessNotAllowedError
            """)
    void anotherAnswerLeavesTheScheduledTimesAndSaysWhy(String delivery, String warning) throws IOException {
        assertThat(rows("stop=S" + siri(delivery))).isEqualTo(PLAIN);
        assertThat(notes).singleElement().asString().contains(warning);
    }

    @Test
    void aSituationOfNoServiceCancelsItsLine() throws IOException {
        assertThat(rows("stop=S"
                        + siri(
                                "SituationExchangeDelivery{PtSituationElement{Consequences{Consequence{Condition=noService "
                                        + "Affects{Networks{AffectedNetwork{AffectedLine{LineRef=r1}}}}}}}}")))
                .isEqualTo("1 Zinnia 08:10x, 2 Yew 08:20");
    }

    @Test
    void theStandardsOwnSituationShowsOnItsLine() throws IOException {
        feed.replace("routes.txt", "r1", "ch:vbl:VBL006")
                .replace("trips.txt", "r1", "ch:vbl:VBL006")
                .replace("calendar.txt", "20250101", "20170101");
        now = Instant.parse("2017-05-28T09:00:00Z");

        assertThat(body("stop=P1&content=alerts&language=en&realtime=" + PublicFeeds.file("siri-situation.xml")))
                .isEqualTo("Line disruption between Luzernerhof and Verkehrshaus");
    }
}
