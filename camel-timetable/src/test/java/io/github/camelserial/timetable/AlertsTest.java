package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertsTest extends TimetableTestSupport {

    private static final String AT_MILL = "for{stop_id:S} ";

    private String alerts(String options, String entities) throws IOException {
        return body(options + "&content=alerts" + live(entities));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stop=P1              | stop_id:S                            | true
            stop=S               | stop_id:P2                           | true
            stop=S&platforms=1   | stop_id:P2                           | false
            stop=S&platforms=1   | stop_id:S                            | true
            stop=P1              | stop_id:P2                           | false
            stop=S               | stop_id:B                            | false
            stop=S               | agency_id:bus                        | true
            stop=S               | agency_id:ship                       | false
            stop=S               | agency_id:ship stop_id:S             | false
            stop=S               | route_type:3                         | true
            stop=P2              | route_type:3                         | true
            stop=S               | route_type:4                         | false
            stop=S&rows=1        | route_id:r2                          | true
            stop=S&lines=1       | route_id:r2                          | false
            stop=S               | route_id:r9                          | false
            stop=S               | route_id:r2 stop_id:P1               | false
            stop=S               | route_id:r1 stop_id:B                | false
            stop=S               | route_id:r1 direction_id:0           | true
            stop=S               | route_id:r1 direction_id:1           | false
            stop=S               | trip{trip_id:t2}                     | true
            stop=S&rows=1        | trip{trip_id:t2}                     | false
            stop=S               | trip{trip_id:t1 start_date:20250313} | false
            stop=S               | trip{route_id:r1 start_time:08:00:00} | true
            stop=S               | trip{route_id:r1 start_time:09:00:00} | false
            stop=S               | trip{route_id:r2}                    | true
            stop=S               | trip{route_id:r9}                    | false
            stop=S               | direction_id:0                       | false
            """)
    void allThatASelectorSaysMustHoldForOneServiceOfTheSign(String options, String selector, boolean shows)
            throws IOException {
        assertThat(alerts(options, "alert{for{route_id:other} for{" + selector + "} headline{in{text:Closed}}}"))
                .isEqualTo(shows ? "Closed" : "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            active{start:08:00}                                 | true
            active{end:08:00}                                   | false
            active{end:07:00} active{start:07:30 end:08:01}     | true
            active{start:09:00} communication{start:07:00}      | true
            active{start:07:00} impact{start:09:00}             | false
            communication{start:07:00} impact{start:09:00}      | true
            """)
    void itShowsDuringItsPeriods(String periods, boolean shows) throws IOException {
        assertThat(alerts("stop=S", "alert{" + AT_MILL + periods + " description{in{text:Closed}}}"))
                .isEqualTo(shows ? "Closed" : "");
    }

    @ParameterizedTest
    @CsvSource({",, Closed", "de,, Zu", "fr, nb, Stengt", "DE-at, nb, Zu", ", nb, Stengt", ", sv, Plain"})
    void theLanguageIsTheSignsOrTheFeedsOrEnglish(String option, String feedLanguage, String text) throws IOException {
        feed.replace("agency.txt", "Bus,UTC,", "Bus,UTC," + Objects.toString(feedLanguage, ""));

        assertThat(
                        alerts(
                                "stop=S" + (option == null ? "" : "&language=" + option),
                                "alert{" + AT_MILL
                                        + "headline{in{text:Stengt language:nb} in{text:Plain} in{text:Closed language:en-GB} in{text:Zu language:de}}}"))
                .isEqualTo(text);
    }

    @Test
    void theMostSevereComesFirstAndEachOnce() throws IOException {
        String entities = Stream.of(
                        "severity:INFO headline{in{text:App}}",
                        "headline{in{text:Lift}}",
                        "headline{in{text:Lift}}",
                        "severity:SEVERE headline{in{text:'Leave\n\tnow'}}",
                        "severity:WARNING headline{in{text:Ice}}")
                .map(alert -> "alert{" + AT_MILL + alert + "}")
                .collect(Collectors.joining(";"));

        assertThat(alerts("stop=S", entities)).isEqualTo("Leave now\nIce\nLift\nApp");
    }

    @Test
    void aLongAlertRunsOverFurtherPagesWhichAConsumerTurns() throws Exception {
        String options = "stop=S&content=alerts&widths=10&rows=2&pageTime=3s"
                + live("alert{" + AT_MILL + "headline{in{text:'The lift to platform 2 is out of order'}}}");
        List<Object> pages = new CopyOnWriteArrayList<>();

        assertThat(body(options)).isEqualTo("The lift\nto\fplatform 2\nis out of\forder");

        String uri = uri(options);
        RouteBuilder.addRoutes(
                camel,
                route -> route.from(uri)
                        .process(exchange -> pages.add(exchange.getIn().getBody())));
        eventually(() -> assertThat(pages).containsSubsequence("The lift\nto", "platform 2\nis out of", "order"));
    }

    @Test
    void markupIsTakenOutAndOtherBracketsStay() throws IOException {
        String text = "<p>Strike &amp; jam:<br/><b>no</b> buses if load <a ton or >2</p>";

        assertThat(body("stop=S&content=alerts"
                        + live(Protobuf.feed("header{version:2.0} entity{alert{" + AT_MILL + "headline{in{text:'" + text
                                + "'}}}}"))))
                .isEqualTo("Strike & jam: no buses if load <a ton or >2");
    }

    @Test
    void anAlertThatFitsOnePageIsNotSplit() throws IOException {
        String entities = Stream.of("Ice", "Lift out of order", "Wind")
                .map(text -> "alert{" + AT_MILL + "headline{in{text:'" + text + "'}}}")
                .collect(Collectors.joining(";"));

        assertThat(alerts("stop=S&widths=10&rows=2", entities)).isEqualTo("Ice\fLift out\nof order\fWind");
        assertThat(alerts("stop=S&widths=10&rows=3", entities)).isEqualTo("Ice\nLift out\nof order\fWind");
    }
}
