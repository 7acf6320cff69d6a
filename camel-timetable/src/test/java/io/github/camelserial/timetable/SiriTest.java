package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.timetable.testkit.FeedServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.camel.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiriTest extends TimetableTestSupport {

    private static final String AIMED = "<AimedDepartureTime>2025-03-12T09:10:00+01:00</AimedDepartureTime>";
    private static final String EXPECTED = "<ExpectedDepartureTime>2025-03-12T09:15:00+01:00</ExpectedDepartureTime>";
    private static final String DOCUMENT = """
            <Siri xmlns="http://www.siri.org.uk/siri"><ServiceDelivery>
            <ResponseTimestamp>2025-03-12T09:00:00+01:00</ResponseTimestamp><Status>true</Status>
            <StopMonitoringDelivery>
            <MonitoredStopVisit><ItemIdentifier>i2</ItemIdentifier><MonitoringRef>S</MonitoringRef><MonitoredVehicleJourney>
              <LineRef>2</LineRef><DirectionRef>in</DirectionRef><DestinationName>Yew</DestinationName>
              <MonitoredCall><AimedArrivalTime>2025-03-12T09:20:00+01:00</AimedArrivalTime></MonitoredCall>
            </MonitoredVehicleJourney></MonitoredStopVisit>
            <MonitoredStopVisit><MonitoringRef>S</MonitoringRef><MonitoredVehicleJourney>
              <LineRef>r1</LineRef><PublishedLineName>1</PublishedLineName><Via><PlaceName>Birch</PlaceName></Via>
              <DestinationName xml:lang="en">Zinnia</DestinationName><DestinationName xml:lang="de">Zinnië</DestinationName>
              <MonitoredCall><StopPointName>Mill</StopPointName>%s%s<DeparturePlatformName>4</DeparturePlatformName></MonitoredCall>
            </MonitoredVehicleJourney></MonitoredStopVisit>
            <MonitoredStopVisit><MonitoringRef>T</MonitoringRef><MonitoredVehicleJourney>
              <LineRef>9</LineRef><MonitoredCall>%1$s</MonitoredCall>
            </MonitoredVehicleJourney></MonitoredStopVisit>
            <StopLineNotice><MonitoringRef>S</MonitoringRef><LineRef>r1</LineRef><LineNote>Lift out</LineNote></StopLineNotice>
            </StopMonitoringDelivery></ServiceDelivery></Siri>
            """.formatted(AIMED, EXPECTED);
    private static final String ROWS = "1 Zinnia 09:15*, 2 Yew 09:20";

    private Message ask(byte[] document, String options) throws IOException {
        return ask("timetable:" + Files.write(Files.createTempFile(folder, "siri", ".xml"), document) + "?format=siri&"
                + options);
    }

    private Message ask(String document, String options) throws IOException {
        return ask(document.getBytes(StandardCharsets.UTF_8), options);
    }

    enum Form {
        PLAIN(xml -> xml),
        SOAP(xml -> "<S:Envelope xmlns:S='urn:s'><S:Header/><S:Body>" + xml.replace("ServiceDelivery", "Answer")
                + "</S:Body></S:Envelope>"),
        PREFIXES(xml -> xml.replaceAll("<(/?)", "<$1ns5:").replace("xmlns=", "xmlns:ns5=")),
        FRACTIONS(xml -> xml.replace(":00+01", ":00.1234567+01")),
        NO_OFFSETS(xml -> xml.replaceAll("\\+01:00(?!</Resp)", "")),
        UTC(xml -> xml.replaceAll("T09(:..:00)\\+01:00(?!</Resp)", "T08$1Z")),
        ONLY_ARRIVALS(xml -> xml.replace("Departure", "Arrival")),
        DOCTYPE(xml -> "<!DOCTYPE Siri SYSTEM 'missing.dtd'>" + xml),
        PADDED(xml ->
                "\uFEFF\n <?xml version='1.0' encoding='utf-16'?>" + xml.replace(">Yew", ">\r\n <![CDATA[Yew]]> "));

        final UnaryOperator<String> change;

        Form(UnaryOperator<String> change) {
            this.change = change;
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachFormGivesTheSameRows(Form form) throws IOException {
        Message message = ask(form.change.apply(DOCUMENT), "stop=S&cells=line,platform,minutes,delay,via");

        assertThat(summary(message)).isEqualTo(ROWS);
        assertThat(message.getBody()).isEqualTo("1\t4\t15 min\t+5\tBirch\n2\t\t20 min\t\t");
        assertThat(message.getHeader(TimetableConstants.ALERTS)).isEqualTo(List.of("Lift out"));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "UTF-16"})
    void otherEncodingsAndLanguages(String charset) throws IOException {
        byte[] bytes = ("<?xml version='1.0' encoding='" + charset + "'?>" + DOCUMENT).getBytes(charset);

        assertThat(summary(ask(bytes, "stop=mill&language=de"))).isEqualTo("1 Zinnië 09:15*");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <DepartureStatus>cancelled</DepartureStatus>                      | 1 Zinnia 09:10x, 2 Yew 09:20
            <ArrivalStatus>cancelled</ArrivalStatus>                          | 1 Zinnia 09:10x, 2 Yew 09:20
            <DepartureStatus>departed</DepartureStatus>                       | 2 Yew 09:20
            <DepartureBoardingActivity>noBoarding</DepartureBoardingActivity> | 2 Yew 09:20
            <ActualDepartureTime>2025-03-12T07:59:00Z</ActualDepartureTime>   | 2 Yew 09:20
            <ActualDepartureTime>0001-01-01T00:00:00</ActualDepartureTime>    | 1 Zinnia 09:15*, 2 Yew 09:20
            <ActualDepartureTime>2025-03-13T09:15:00</ActualDepartureTime>    | 1 Zinnia 09:10, 2 Yew 09:20
            <DestinationDisplay>Fair</DestinationDisplay>                     | 1 Fair 09:15*, 2 Yew 09:20
            """)
    void whatACallSays(String more, String rows) throws IOException {
        assertThat(summary(ask(DOCUMENT.replace(EXPECTED, EXPECTED + more), "stop=S")))
                .isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rows=9                      | 9  09:10, 1 Zinnia 09:15*, 2 Yew 09:20
            stop=S&platforms=4          | 1 Zinnia 09:15*
            stop=S&lines=2              | 2 Yew 09:20
            stop=S&direction=IN         | 2 Yew 09:20
            stop=T&timeZone=Asia/Tokyo  | 9  17:10
            """)
    void options(String options, String rows) throws IOException {
        assertThat(summary(ask(DOCUMENT, options))).isEqualTo(rows);
    }

    @Test
    void aVisitThatIsWithdrawnOrEndsHereHasNoRow() throws IOException {
        String withdrawn =
                "<MonitoredStopVisitCancellation><ItemRef>i2</ItemRef></MonitoredStopVisitCancellation><StopLineNotice>";

        assertThat(summary(ask(DOCUMENT.replace("<StopLineNotice>", withdrawn), "stop=S")))
                .isEqualTo("1 Zinnia 09:15*");
        assertThat(summary(ask(
                        DOCUMENT.replace("<DirectionRef>", "<DestinationRef>S</DestinationRef><DirectionRef>"),
                        "stop=S")))
                .isEqualTo("1 Zinnia 09:15*");
    }

    @Test
    void noEntityIsResolved() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "s3cret");
        String doctype = "<!DOCTYPE Siri [<!ENTITY a SYSTEM '" + secret.toUri() + "'><!ENTITY b 'inner'>]>";

        assertThat(summary(ask(doctype + DOCUMENT.replace(">Yew", ">Yew&a;&b; &amp; &#65;"), "stop=S")))
                .endsWith("2 Yew & A 09:20");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <ServiceDelivery><Status>false</Status><ErrorCondition><OtherError><ErrorText>Bad key</ErrorText></OtherError></ErrorCondition></ServiceDelivery> | reports an error: Bad key
            <StopMonitoringDelivery><Status>false</Status></StopMonitoringDelivery> | its Status is false
            <s:Envelope><s:Body><s:Fault><faultcode>s:Server</faultcode><faultstring>Busy</faultstring></s:Fault></s:Body></s:Envelope> | s:Server: Busy
            <html>Log in</html> | has no StopMonitoringDelivery
            <Siri><StopMonitoringDelivery> | is cut off at line 1
            {"Siri":{}} | has no StopMonitoringDelivery
            {"Siri":{"ServiceDelivery": | is not JSON, or is cut off
            Log in | is not XML
            """)
    void aServersErrorIsReportedAndIsNotTakenForAnEmptyBoard(String document, String error) {
        assertThatThrownBy(() -> ask(document, "stop=S")).hasMessageContaining(error);
        assertThat(notes).singleElement().asString().contains(error);
    }

    @Test
    void aDocumentThatWouldFillTheHeapIsRefused() {
        assertThatThrownBy(() -> ask("<a>".repeat(100_000), "stop=S")).hasMessageContaining("nested");
        assertThatThrownBy(() -> ask("<a><!--" + "x".repeat(2 << 20), "stop=S")).hasMessageContaining("over 1 MB");
    }

    @Test
    void aWrongStopIsToldTheOnesThereAre() throws IOException {
        assertThat(ask(DOCUMENT, "stop=X").getBody()).isEqualTo("\tNo departures\t");
        assertThat(notes).singleElement().asString().contains("has no visits for 'X', but for 'S', 'T'");
    }

    @Test
    void whenTheServerIsGoneTheAimedTimesShowUntilTheyRunOut() throws IOException {
        try (FeedServer server = new FeedServer()) {
            server.serve(DOCUMENT.replace("T09:10", "T09:13").getBytes(StandardCharsets.UTF_8));
            String uri = "timetable:" + server.url()
                    + "/sm?format=siri&stop=S&secretHeaders=apikey:k&secretQuery=MonitoringRef=S";
            assertThat(summary(ask(uri))).isEqualTo(ROWS);
            assertThat(server.headers("apikey")).containsOnly("k");
            assertThat(server.requests.get(0).getRequestURI()).hasQuery("MonitoringRef=S");

            now = at("08:11");
            assertThat(summary(ask(uri))).isEqualTo("1 Zinnia 09:13, 2 Yew 09:20");
            now = at("08:21");
            assertThatThrownBy(() -> ask(uri)).hasMessageContaining("the SIRI feed");
        }
    }

    @Test
    void aKeyThatTheServerQuotesIsMasked() {
        try (FeedServer server = new FeedServer()) {
            server.serve("<Fault>Neither s3cret nor t0ken1 is valid.</Fault>".getBytes(StandardCharsets.UTF_8));

            assertThatThrownBy(() -> ask("timetable:" + server.url()
                            + "?format=siri&secretQuery=key=s3cret&secretHeaders=Authorization:Bearer t0ken1"))
                    .hasMessageContaining("Neither *** nor *** is valid");
        }
    }
}
