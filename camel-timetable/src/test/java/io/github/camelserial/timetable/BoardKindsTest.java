package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several stops, a lead time, arrivals, modes and the countdown. */
class BoardKindsTest extends TimetableTestSupport {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            stops=P2,B | is_deleted:1 | 1 Zinnia 08:20, 2 Yew 08:20, 9 Zinnia 08:25
            stops=B,S&lines=1,2 | is_deleted:1 | PLAIN
            stop=P1&stops=S | is_deleted:1 | PLAIN
            stops=S,B&lines=1&leadTime=12m | is_deleted:1 | 1 Zinnia 08:20
            stops=S,B&lines=1 | update{trip{trip_id:t1} delay:60} | 1 Zinnia 08:11*
            stops=S,B&lines=1 | update{trip{trip_id:t1} stop{id:P1 is:SKIPPED}} | 1 Zinnia 08:20
            stops=S,B&lines=1 | update{trip{trip_id:t1 is:CANCELED}} | 1 Zinnia 08:10x
            stop=S&leadTime=10m | is_deleted:1 | PLAIN
            stop=S&leadTime=11m | is_deleted:1 | 2 Yew 08:20
            stop=S&leadTime=11m | update{trip{trip_id:t1} delay:120} | 1 Zinnia 08:12*, 2 Yew 08:20
            """)
    void aRunHasOneRowAtTheFirstStopWhereItCanStillBeCaught(String options, String entities, String rows)
            throws IOException {
        assertThat(rows(options + live(entities))).isEqualTo(rows.replace("PLAIN", PLAIN));
    }

    @Test
    void perLineCountsEachDestinationOfALineApart() throws IOException {
        trip("again", "r1", "Zinnia", "P1 08:12, Z 08:32");
        trip("short", "r1", "Birch", "P1 08:14, B 08:24");

        assertThat(body("stop=S&perLine=1")).isEqualTo("1\tZinnia\t08:10\n1\tBirch\t08:14\n2\tYew\t08:20");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Z | is_deleted:1 | 1 Alder 08:30
            S | is_deleted:1 | 1 Alder 08:05
            A | is_deleted:1 | No arrivals
            Z | update{trip{trip_id:t1} stop{id:B departure{delay:120}}} | 1 Alder 08:32
            S | update{trip{trip_id:t1} stop{id:P1 arrival{time:08:08} departure{time:08:10}}} | 1 Alder 08:08
            S | update{trip{trip_id:t1} stop{id:A departure{delay:180}} stop{id:P1 departure{delay:0}}} | 1 Alder 08:08
            Z | update{trip{trip_id:t1} stop{id:A is:SKIPPED}} | 1 Mill 08:30
            Z | update{trip{trip_id:t1} stop{id:Z is:SKIPPED}} | 1 Alder cancelled 08:30
            Z | update{trip{trip_id:x is:NEW route_id:r1} stop{id:Y departure{time:08:01}} stop{id:Z arrival{time:08:09}}} | 1 Yew 08:09
            Z | update{trip{trip_id:x is:ADDED route_id:r1} stop{id:B departure{time:08:01}} stop{id:Z arrival{time:08:09}}} | 1 Alder 08:09
            """)
    void arrivalsHaveTheirOwnTimesAndTheirOrigin(String stop, String entities, String row) throws IOException {
        trip("t1", "r1", "Zinnia", "A 08:00, P1 08:05 08:10, B 08:20, Z 08:30");

        assertThat(body("content=arrivals&rows=1&lines=1&stop=" + stop + live(entities))
                        .replace('\t', ' ')
                        .strip())
                .isEqualTo(row);
    }

    @Test
    void arrivalsLeaveOutWhatSetsNobodyDownAndKeepWhatTakesNobodyUp() throws IOException {
        feed.replace("stop_times.txt", "pickup_type", "pickup_type,drop_off_type")
                .replace("stop_times.txt", "P1,2", "P1,2,1,0")
                .replace("stop_times.txt", "P2,2", "P2,2,0,1");

        assertThat(rows("stop=S&content=arrivals")).isEqualTo("1 Zinnia 08:10");
        assertThat(body("stop=S&content=arrivals&json=true")).contains("\"origin\":\"Alder\"");
        assertThat(body("stop=S&json=true")).doesNotContain("origin");
    }

    @Test
    void aRowNamesItsModeAndABusInPlaceOfATrain() throws IOException {
        feed.replace("routes.txt", "1,3", "1,109").replace("routes.txt", "704", "714");

        assertThat(body("stop=S&rows=2&cells=mode,destination")).isEqualTo("Train\tZinnia\nBus\tYew (bus)");
        assertThat(body("stop=S&rows=2&cells=mode,destination&modeTexts=rail:Zug&replacementText=SEV"))
                .isEqualTo("Zug\tZinnia\nBus\tYew SEV");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            08:00 | stop=S | is_deleted:1 | 10
            08:10 | stop=S | is_deleted:1 | 0
            08:00 | stop=S | update{trip{trip_id:t1 is:CANCELED}} | 20
            03:22 | stop=S | is_deleted:1 | ``
            03:22 | stop=S&widths=3 | is_deleted:1 | 288
            08:00 | stop=Z | is_deleted:1 | ``
            """)
    void aCountdownIsABareNumberOrNothing(String time, String options, String entities, String body)
            throws IOException {
        now = at(time);

        assertThat(body("content=countdown&" + options + live(entities))).isEqualTo(body);
    }

    @ParameterizedTest
    @CsvSource({
        "perLine=0, perLine",
        "leadTime=25h, 24 hours",
        "skipRules=block, blocks",
        "modeTexts=zug:Zug, rail",
        "names=x.zip, format=siri"
    })
    void aWrongOptionIsRefused(String option, String words) {
        assertThatThrownBy(() -> body("stop=S&" + option)).hasMessageContaining(words);
    }
}
