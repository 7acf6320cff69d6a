package io.github.camelserial.timetable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.github.camelserial.common.testkit.SelfSigned;
import io.github.camelserial.timetable.testkit.FeedServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLParameters;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.SchemaFactory;
import org.apache.camel.Message;
import org.apache.camel.support.jsse.KeyManagersParameters;
import org.apache.camel.support.jsse.KeyStoreParameters;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.apache.camel.support.jsse.TrustManagersParameters;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Node;

/** Stop Monitoring as servers give it: by POST or SOAP, in JSON, with references in place of names. */
class SiriServersTest extends TimetableTestSupport {

    @AutoClose
    private final FeedServer server = new FeedServer();

    private final List<String> posted = new CopyOnWriteArrayList<>();

    private static byte[] answer(String delivery) {
        return SiriLiveTest.xml(
                        "Siri{ServiceDelivery{ResponseTimestamp=08:00 StopMonitoringDelivery{" + delivery + "}}}")
                .getBytes(UTF_8);
    }

    private static String visit(String journey, String call) {
        return "MonitoredStopVisit{MonitoredVehicleJourney{" + journey + " MonitoredCall{" + call + "}}}";
    }

    private Message ask(byte[] answer, String options) {
        server.serve(answer);
        return ask("timetable:" + server.url() + "?format=siri&timeZone=UTC&" + options);
    }

    private static void validate(Node request, String schema) throws Exception {
        SchemaFactory.newDefaultInstance()
                .newSchema(SiriServersTest.class.getResource("/siri-2.0/xsd/" + schema))
                .newValidator()
                .validate(new DOMSource(request));
    }

    @ParameterizedTest
    @ValueSource(strings = {"post", "soap"})
    void eachStopIsAskedForWithARequestThatTheStandardsSchemaTakes(String style) throws Exception {
        server.answer(request -> {
            String body = new String(request.getRequestBody().readAllBytes(), UTF_8);
            posted.add(body);
            String time = body.contains(">NSR:1<") ? "08:10" : "08:05";
            FeedServer.send(
                    request,
                    200,
                    answer(visit(
                            "LineRef=1 DestinationName=Zinnia VehicleJourneyRef=t1",
                            "StopPointRef=quay AimedDepartureTime=" + time)));
        });

        Message rows = ask("timetable:" + server.url()
                + "?format=siri&timeZone=UTC&stops=NSR:1,NSR:2&requestorRef=k3y&request=" + style);

        assertThat(summary(rows)).isEqualTo("1 Zinnia 08:05");
        assertThat(posted).hasSize(2).allMatch(body -> body.contains("RequestorRef>k3y<"));
        assertThat(server.headers("SOAPAction")).containsOnly(style.equals("soap") ? "\"GetStopMonitoring\"" : "none");
        Document request = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(posted.get(0).getBytes(UTF_8)));
        if (style.equals("soap")) {
            validate(
                    request.getElementsByTagNameNS("*", "GetStopMonitoring").item(0),
                    "wsdl_model/siri_wsProducer-Services.xsd");
        } else {
            validate(request, "siri.xsd");
        }
    }

    @Test
    void aSoapFaultIsReportedInTheServersWordsWithoutTheKey() {
        server.answer(request -> FeedServer.send(
                request,
                500,
                "<Envelope><Body><Fault><faultstring>Who is s3cret?</faultstring></Fault></Body></Envelope>"
                        .getBytes(UTF_8),
                "Content-Type",
                "text/xml"));

        assertThatThrownBy(
                        () -> ask("timetable:" + server.url() + "?format=siri&stop=a&request=soap&requestorRef=s3cret"))
                .hasMessageEndingWith("reports an error: Who is ***?");
    }

    @Test
    void siriLiteIsRead() {
        byte[] lite = """
                \uFEFF{"Siri":{"ServiceDelivery":{"ResponseTimestamp":"2025-03-12T08:00:00Z","StopMonitoringDelivery":[{"Status":"true",
                "MonitoredStopVisit":[{"MonitoringRef":{"value":"S"},"MonitoredVehicleJourney":{"LineRef":{"value":"r1"},
                "PublishedLineName":"1","VehicleMode":["tram"],"DestinationName":[{"value":"Zinnia","lang":"en"},{"value":"Zinnië","lang":"de"}],
                "MonitoredCall":{"AimedDepartureTime":null,"ExpectedDepartureTime":"2025-03-12T08:15:00.000Z"}}}]}]}}}""".getBytes(UTF_8);

        assertThat(ask(lite, "stop=S&language=de&cells=mode,line,destination,time")
                        .getBody())
                .isEqualTo("Tram\t1\tZinnië\t08:15");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Status=false ErrorCondition{NoInfoForTopicError{ErrorText=Nothing}}",
                "ErrorCondition{NoInfoForTopicError{}} Status=false",
                "MonitoredStopVisit{MonitoredVehicleJourney{MonitoredCall{AimedDepartureTime=08:10 DepartureStatus=notExpected}}}"
            })
    void aServerThatSaysThatNothingIsDueGivesNoDepartures(String delivery) {
        assertThat(ask(answer(delivery), "stop=S").getBody()).isEqualTo("\tNo departures\t");
        assertThat(notes).isEmpty();
    }

    @Test
    void namesComeFromAGtfsFeedOrAreMissedAloud() throws IOException {
        byte[] answer = answer(visit("LineRef=r2 DestinationRef=Y", "AimedDepartureTime=08:20"));

        assertThat(summary(ask(answer, "names=" + feed.writeFolder(folder.resolve("names")))))
                .isEqualTo("2 Yew 08:20");
        assertThat(notes).isEmpty();
        assertThat(summary(ask(answer, "rows=1"))).isEqualTo("r2  08:20");
        assertThat(notes).singleElement().asString().contains("without the name of their destination", "names");
    }

    @Test
    void aReferenceIsTakenForAStopCodeIfTheServersOthersAre() throws IOException {
        feed.files.put("stops.txt", "stop_id,stop_code,stop_name\n1,77,Mill\n2,1,Yew\n");

        assertThat(summary(ask(
                        answer(visit("LineRef=r2 DestinationRef=1", "StopPointRef=77 AimedDepartureTime=08:20")),
                        "names=" + feed.writeFolder(folder.resolve("names")))))
                .isEqualTo("2 Yew 08:20");
    }

    @Test
    void arrivalsAndALeadTimeHoldForSiriToo() {
        byte[] answer = answer(visit(
                        "LineRef=1 OriginName=Alder DestinationRef=S",
                        "StopPointRef=S AimedArrivalTime=08:10 ExpectedArrivalTime=08:12")
                + visit("LineRef=2 OriginRef=S DestinationName=Yew", "StopPointRef=S AimedDepartureTime=08:02")
                + visit(
                        "LineRef=3 OriginName=Birch DestinationName=Yew",
                        "AimedArrivalTime=08:15 AimedDepartureTime=08:20"));

        assertThat(ask(answer, "stop=S&leadTime=3m").getBody()).isEqualTo("3\tYew\t08:20");
        assertThat(ask(answer, "stop=S&content=arrivals").getBody()).isEqualTo("1\tAlder\t08:12\n3\tBirch\t08:15");
        assertThat(server.requests).hasSize(1);
    }

    @Test
    void aServerThatWantsAClientCertificateGetsTheEndpoints() throws Exception {
        HttpsServer secure = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(SelfSigned.context(folder)) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters wanted = getSSLContext().getDefaultSSLParameters();
                wanted.setNeedClientAuth(true);
                connection.setSSLParameters(wanted);
            }
        });
        secure.createContext("/", request -> {
            try (request) {
                FeedServer.send(
                        request, 200, answer(visit("LineRef=1 DestinationName=Zinnia", "AimedDepartureTime=08:10")));
            }
        });
        secure.start();
        try {
            camel.getRegistry().bind("anonymous", tls(false));
            camel.getRegistry().bind("known", tls(true));
            String uri = "timetable:https://127.0.0.1:" + secure.getAddress().getPort()
                    + "?format=siri&timeZone=UTC&request=post&stop=S&sslContextParameters=#";

            assertThatThrownBy(() -> ask(uri + "anonymous")).hasMessageContaining("unreachable");
            assertThat(summary(ask(uri + "known"))).isEqualTo("1 Zinnia 08:10");
        } finally {
            secure.stop(0);
        }
    }

    private SSLContextParameters tls(boolean withKey) {
        KeyStoreParameters store = new KeyStoreParameters();
        store.setResource("file:" + folder.resolve("keys.p12"));
        store.setPassword(SelfSigned.PASSWORD);
        SSLContextParameters tls = new SSLContextParameters();
        tls.setTrustManagers(new TrustManagersParameters());
        tls.getTrustManagers().setKeyStore(store);
        if (withKey) {
            tls.setKeyManagers(new KeyManagersParameters());
            tls.getKeyManagers().setKeyStore(store);
            tls.getKeyManagers().setKeyPassword(SelfSigned.PASSWORD);
        }
        return tls;
    }
}
