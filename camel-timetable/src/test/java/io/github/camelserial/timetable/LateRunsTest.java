package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs that are late, cancelled or listed twice, and the rules that go beyond the specification. */
class LateRunsTest extends TimetableTestSupport {

    private static final String LATE_BEFORE = "update{trip{trip_id:in} stop{id:P1 arrival{time:08:25}}}";

    /** The vehicle of t1 first makes the trip "far", which does not call at Mill, and then "in", which ends there. */
    private void block() {
        trip("far", "r1", "Zinnia", "Y 07:00, Z 07:30");
        trip("in", "r1", "Mill", "Z 07:40, P1 08:05");
        feed.replace("trips.txt", "direction_id", "direction_id,block_id");
        feed.files.computeIfPresent(
                "trips.txt", (name, text) -> text.replaceAll("(?m)^(r1,daily,(far|in|t1),.*)$", "$1,v7"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            update{trip{trip_id:in} stop{id:P1 arrival{time:08:25}}} | 2 Yew 08:20, 1 Zinnia 08:25*
            update{trip{trip_id:in} delay:240} | PLAIN
            update{trip{trip_id:far} delay:1320} | 1 Zinnia 08:17*, 2 Yew 08:20
            update{trip{trip_id:far} delay:1320}; update{trip{trip_id:in} delay:0} | PLAIN
            update{trip{trip_id:far} delay:1320}; update{trip{trip_id:in is:CANCELED}} | PLAIN
            update{trip{trip_id:far} delay:1320 stop{id:Z is:SKIPPED}} | PLAIN
            update{trip{trip_id:in} delay:1200}; update{trip{trip_id:t1} delay:60} | 1 Zinnia 08:11*, 2 Yew 08:20
            update{trip{trip_id:in} delay:1200}; update{trip{trip_id:t1} properties{headsign:Fair}} | 2 Yew 08:20, 1 Fair 08:25*
            update{trip{trip_id:in} delay:1200}; update{trip{trip_id:t1 is:CANCELED}} | 1 Zinnia 08:10x, 2 Yew 08:20
            """)
    void aDelayCarriesThroughABlockLessTheLayover(String entities, String rows) throws IOException {
        trip("t1", "r1", "Zinnia", "P1 08:10, Z 08:30");
        block();

        assertThat(rows("stop=S" + live(entities))).isEqualTo(rows.replace("PLAIN", PLAIN));
    }

    @Test
    void aBlockCarriesNothingIfTheRuleIsOffOrItsTripsOverlap() throws IOException {
        block();

        // By the timetable t1 leaves Alder at 08:00, five minutes before its vehicle is free.
        assertThat(rows("stop=S" + live(LATE_BEFORE))).isEqualTo(PLAIN);

        trip("t1", "r1", "Zinnia", "P1 08:10, Z 08:30");
        block();
        feed.writeFolder(folder.resolve("gtfs"));
        String live = live(LATE_BEFORE);
        eventually(() -> assertThat(rows("stop=S" + live)).endsWith("08:25*"));
        assertThat(rows("stop=S&skipRules=blocks" + live)).isEqualTo(PLAIN);
    }

    @Test
    void aFlawInAnotherTripOfTheBlockCostsOnlyThatTrip() throws IOException {
        block();
        feed.replace("stop_times.txt", "07:30,07:30", "soon,soon");

        assertThat(rows("stop=S" + live(""))).isEqualTo(PLAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            stop{id:P1 arrival{time:08:18} departure{time:08:15}} stop{id:B departure{time:08:25}} | 1 Zinnia 08:15*,
            stop{id:P1 departure{time:08:18}} stop{id:B departure{time:08:11}} stop{id:Z arrival{time:08:38}} | 1 Zinnia 08:18*,
            stop{id:A departure{delay:480}} stop{id:P1 departure{time:07:50}} stop{id:B departure{delay:480}} | 1 Zinnia 08:18*,
            stop{id:A departure{delay:480}} stop{id:P1 departure{delay:86880}} | 1 Zinnia 08:18*,
            stop{id:A departure{delay:480}} stop{id:P1 is:NO_DATA} | 1 Zinnia 08:18*,
            stop{id:Z arrival{delay:480}} stop{id:A is:NO_DATA} |
            stop{id:B departure{delay:480}} | 1 Zinnia 08:18*,
            stop{id:B departure{delay:480}} stop{id:Z arrival{delay:480}} |
            stop{id:B departure{delay:180}} |
            timestamp:07:30 delay:480 | 1 Zinnia 08:18*,
            delay:420}; update{trip{trip_id:t1} delay:480 | 1 Zinnia 08:17*,
            """)
    void aRunThatIsKnownToBeLateOutlastsItsScheduledTime(String update, String row) throws IOException {
        now = at("08:12");

        assertThat(rows("stop=S" + live("update{trip{trip_id:t1} " + update + "}")))
                .isEqualTo((Objects.toString(row, "") + " 2 Yew 08:20").strip());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            alert{for{trip{trip_id:t1}} effect:1} | 1 Zinnia 08:10x, 2 Yew 08:20
            alert{for{trip{trip_id:t1}} effect:2} | PLAIN
            alert{for{trip{trip_id:t1} stop_id:B} effect:1} | PLAIN
            alert{for{trip{trip_id:t1 start_date:20250313}} effect:1} | PLAIN
            alert{for{stop_id:P2} effect:1} | 1 Zinnia 08:10, 2 Yew 08:20x
            alert{for{stop_id:S} effect:1 active{start:08:15 end:09:00}} | 1 Zinnia 08:10, 2 Yew 08:20x
            alert{for{stop_id:S} effect:1 communication{start:07:00} impact{start:10:00}} | PLAIN
            alert{for{route_id:r1} effect:1} | 1 Zinnia 08:10x, 2 Yew 08:20
            alert{for{route_id:r1} effect:1}; update{trip{trip_id:t1} delay:60} | 1 Zinnia 08:11*, 2 Yew 08:20
            """)
    void anAlertOfNoServiceCancelsWhatItNames(String entities, String rows) throws IOException {
        assertThat(rows("stop=S" + live(entities))).isEqualTo(rows.replace("PLAIN", PLAIN));
        assertThat(rows("stop=S&skipRules=noService" + live(entities))).doesNotContain("x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            is_deleted:1 | PLAIN
            update{trip{trip_id:t1} delay:300} | 1 Zinnia 08:15*, 2 Yew 08:20
            update{trip{trip_id:twin} delay:300}; update{trip{trip_id:t1} delay:300} | 1 Zinnia 08:15*, 2 Yew 08:20
            update{trip{trip_id:twin} delay:300}; update{trip{trip_id:t1} delay:0} | 1 Zinnia 08:10*, 1 Zinnia 08:15*, 2 Yew 08:20
            update{trip{trip_id:twin is:CANCELED}} | 1 Zinnia 08:10x, 2 Yew 08:20
            update{trip{trip_id:twin is:CANCELED}}; update{trip{trip_id:t1} delay:60} | 1 Zinnia 08:11*, 2 Yew 08:20
            update{trip{trip_id:twin is:DELETED}} | PLAIN
            update{trip{trip_id:x} stop{id:P1 departure{time:08:15 delay:300}} stop{id:B departure{time:08:25 delay:300}}} | 1 Zinnia 08:15*, 2 Yew 08:20
            update{trip{trip_id:twin} stop{id:P1 changes{assigned:P2}}} | PLAIN
            update{trip{trip_id:twin} stop{id:P1 departure{time:07:59}}} | 2 Yew 08:20
            """)
    void aBusThatIsListedTwiceHasOneRow(String entities, String rows) throws IOException {
        feed.add("routes.txt", "r1b,ship,1,3");
        trip("twin", "r1b", "Zinnia", "A 08:00, P1 08:10, B 08:20, Z 08:30");

        assertThat(rows("stop=S" + live(entities))).isEqualTo(rows.replace("PLAIN", PLAIN));
        assertThat(rows("stop=S&skipRules=doubledTrips")).isEqualTo("1 Zinnia 08:10, " + PLAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rows=4 | 08:01x 08:02x 08:10 08:20
            rows=1 | 08:10
            rows=6 | 08:01x 08:02x 08:03x 08:04x 08:10 08:20
            rows=6&perLine=1 | 08:10 08:20
            rows=6&perLine=2 | 08:01x 08:10 08:20
            """)
    void cancellationsLeaveRoomForWhatRuns(String options, String times) throws IOException {
        StringBuilder cancelled = new StringBuilder();
        for (int i = 1; i <= 4; i++) {
            trip("c" + i, "r1", "Zinnia", "P1 08:0" + i + ", Z 09:00");
            cancelled.append("update{trip{trip_id:c").append(i).append(" is:CANCELED}};");
        }

        assertThat(rows("stop=S&" + options + live(cancelled.toString())).replaceAll("\\d [A-Z]\\w+ |,", ""))
                .isEqualTo(times);
    }

    @Test
    void aLeadTimeKeepsALateRunWhoseTimeIsFlawed() throws IOException {
        assertThat(rows("stop=S&leadTime=12m"
                        + live("update{trip{trip_id:t1} stop{id:A departure{delay:480}} stop{id:P1 is:NO_DATA}}")))
                .startsWith("1 Zinnia 08:18*");
    }

    @Test
    void aLastMoveWithinTheStationIsNoDeparture() throws IOException {
        trip("t1", "r1", "Mill", "A 08:00, P1 08:10, P2 08:11");

        assertThat(List.of(rows("stop=S"), rows("stop=P1" + live("update{trip{trip_id:t1} delay:60}"))))
                .containsExactly("2 Yew 08:20", "");
    }
}
