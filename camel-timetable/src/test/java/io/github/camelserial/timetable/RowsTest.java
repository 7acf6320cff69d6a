package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import org.apache.camel.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest extends TimetableTestSupport {

    @Test
    void eachCell() throws IOException {
        now = now.plusSeconds(1);
        String live = live("update{trip{trip_id:t1} delay:300}; update{trip{trip_id:t2} delay:59}");

        assertThat(body("stop=Mill&cells=line,destination,time,platform,scheduled,minutes,delay,via" + live))
                .isEqualTo("1\tZinnia\t08:15\t1\t08:10\t14 min\t+5\tBirch\n2\tYew\t08:20\t2\t08:20\t20 min\t\t");
    }

    @ParameterizedTest
    @CsvSource({"07:10, 0, 08:10", "07:11, 0, 59 Min.", "07:11, 5, 59", "08:09, 0, 1 Min.", "08:10, 0, jetzt"})
    void minutesGiveWayToTheTimeFromAnHourOn(String time, int width, String cell) throws IOException {
        now = at(time);

        assertThat(body("stop=P1&cells=minutes&minText=Min.&nowText=jetzt&widths=" + width))
                .isEqualTo(cell);
    }

    @Test
    void aNumberIsNeverCutIntoAnother() throws IOException {
        assertThat(body("stop=P1&rows=1&cells=time,delay&widths=4,3" + live("update{trip{trip_id:t1} delay:7200}")))
                .isEqualTo("10:10\t+++");
    }

    @Test
    void withoutADestinationACancellationTakesThePlaceOfTheTime() throws IOException {
        assertThat(body("stop=P1&cells=line,time&widths=3,9" + live("update{trip{trip_id:t1 is:CANCELED}}")))
                .isEqualTo("1\tcancelled");
    }

    @Test
    void aCancelledRowSaysSoAndIsNamedInAHeader() throws IOException {
        Message message = ask(uri("stop=S&cells=line,destination,minutes&widths=2,14,6"
                + live("update{trip{trip_id:t1 is:CANCELED}}; update{trip{trip_id:t2 is:CANCELED}}")));

        assertThat(message.getBody()).isEqualTo("1\tZin. cancelled\t08:10\n2\tYew cancelled\t08:20");
        assertThat(message.getHeader(TimetableConstants.CANCELLED)).isEqualTo("0,1");
    }

    @Test
    void tomorrowIsMarkedUnlessItIsJustAfterMidnight() throws IOException {
        trip("t2", "r2", "Yew", "P2 00:20, Y 00:40");
        now = at("23:00");

        assertThat(body("stop=S")).isEqualTo("2\tYew\t00:20\n1\tZinnia tomorrow\t08:10");
        assertThat(body("stop=P1&widths=3,11,5")).isEqualTo("1\tZinnia tmrw\t08:10");
        assertThat(body("stop=P1&cells=line,time&widths=3,8")).isEqualTo("1\t08:10");
        assertThat(body("stop=P1" + live("update{trip{trip_id:t1 start_date:20250313 is:CANCELED}}")))
                .isEqualTo("1\tZinnia cancelled tomorrow\t08:10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            San Francisco International Airport | 35 |                       | San Francisco International Airport
            San Francisco International Airport | 27 |                       | San Francisco Intl Airport
            San Francisco International Airport | 24 |                       | San Francisco Intl Arpt
            San Francisco International Airport | 16 |                       | San Francisco I.
            San Francisco International Airport | 16 | San Francisco:SF      | SF Intl Airport
            San Francisco International Airport | 30 | Airport:Apt           | San Francisco Intl Airport
            Mühlenstraße Streetly               | 19 |                       | Mühlenstr. Streetly
            MAIN STREET                         | 10 |                       | MAIN ST
            Щёлково                             | 9  |                       | Shchelko.
            """)
    void wordsAreAbbreviatedOnlyAsFarAsNeededBeforeAnyCut(String name, int width, String own, String shown)
            throws IOException {
        trip("t1", "r1", name, "P1 08:10, Z 08:30");

        assertThat(body("stop=P1&cells=destination&charset=IBM437&widths=" + width
                        + (own == null ? "" : "&abbreviations=" + own)))
                .isEqualTo(shown);
    }

    @Test
    void viaHasAsManyWholeNamesAsFit() throws IOException {
        trip("t1", "r1", "Zinnia", "P1 08:10, P2 08:11, B 08:20, A 08:21, Y 08:22, Z 08:30");

        assertThat(body("stop=P1&cells=via")).isEqualTo("Birch, Alder, Yew");
        assertThat(body("stop=P1&cells=via&widths=14")).isEqualTo("Birch, Alder");
    }

    @Test
    void translationsGoByRowThenByValue() throws IOException {
        feed.add(
                "translations.txt",
                "table_name,field_name,language,translation,record_id,record_sub_id,field_value",
                "trips,trip_headsign,de,Zinnie,,,Zinnia",
                "trips,trip_headsign,de,Eiben,,,Yew",
                "trips,trip_headsign,de,Eibe,t2,,",
                "stops,stop_name,de-CH,Birchli,B,,",
                "stops,stop_name,de,Birke,B,,",
                "routes,route_short_name,de,Eins,r1,,");

        assertThat(body("stop=S&cells=line,destination,via&language=de")).isEqualTo("Eins\tZinnie\tBirke\n2\tEibe\t");
        assertThat(body("stop=S&cells=via&language=de-CH&lines=1")).isEqualTo("Birchli");
        assertThat(notes).isEmpty();
        assertThat(body("stop=P1&cells=destination&language=fr")).isEqualTo("Zinnia");
        assertThat(notes).singleElement().asString().contains("nothing in 'fr'");
    }

    @Test
    void filtersChooseAndAMistypedOneWarns() throws IOException {
        feed.replace("routes.txt", "r2,bus,2", "r2,bus,\"2,b\"").replace("trips.txt", "Yew,0", "Yew,1");

        assertThat(rows("stop=S&lines=RAW(2\\,b)")).isEqualTo("2,b Yew 08:20");
        assertThat(rows("stop=S&platforms=P1")).isEqualTo("1 Zinnia 08:10");
        assertThat(rows("stop=S&direction=1")).isEqualTo("2,b Yew 08:20");
        assertThat(notes).isEmpty();
        assertThat(body("stop=S&lines=S7&noDeparturesText=None")).isEqualTo("\tNone\t");
        assertThat(notes).containsExactly("Warning: at 'Mill': unknown line 'S7'; known are 1, 2,b");
    }

    @Test
    void aPlatformHasTheZoneOfItsStation() throws IOException {
        feed.replace("stops.txt", "S,Mill\n", "S,Mill,,,Europe/Berlin\n");

        assertThat(rows("stop=P1")).isEqualTo("1 Zinnia 09:10");
    }

    @Test
    void json() throws IOException {
        assertThat(body("stop=P1&json=true" + live("update{trip{trip_id:t1} delay:60}")))
                .isEqualTo(Docs.codeBlocks("docs/timetable.md", "json").get(0).strip());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rows=2                       | stop is missing
            stop=Mil                     | the nearest are 'Mill' (S)
            stop=S&rows=six              | rows must be
            stop=S&cells=line,plattform  | unknown cell 'plattform' (did you mean platform?)
            stop=S&widths=3,20           | a number for each of the 3 cells
            stop=S&abbreviations=Street  | pairs such as Street:St
            stop=S&at=noon               | at must be a local time
            stop=S&period=0              | period must be
            stop=S&charset=klingon       | unknown charset 'klingon'
            stop=S&timeZone=UTC          | timeZone is for SIRI
            format=siri&realtime=a.pb    | realtime is for GTFS
            stop=S&row=2                 | row=2
            """)
    void aWrongOptionIsNamed(String options, String message) {
        assertThatThrownBy(() -> body(options)).hasStackTraceContaining(message);
    }
}
