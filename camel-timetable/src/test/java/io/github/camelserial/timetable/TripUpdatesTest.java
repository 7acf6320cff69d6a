package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One row for each rule. A row is: what the feed says, what Mill then shows, and the words of any warning. */
class TripUpdatesTest extends TimetableTestSupport {

    private void check(String entities, String rows, String warning) throws IOException {
        assertThat(rows("stop=S" + live(entities)))
                .isEqualTo(Objects.toString(rows, "").replace("PLAIN", PLAIN));
        if (warning == null) {
            assertThat(notes).isEmpty();
        } else {
            assertThat(notes).singleElement().asString().contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            update{trip{trip_id:t1 is:CANCELED} stop{sequence:2 departure{delay:900}}} | 1 Zinnia 08:10x, 2 Yew 08:20 |
            update{trip{trip_id:t1 is:DELETED}} | 2 Yew 08:20 |
            update{trip{trip_id:t1 is:4} delay:60} | PLAIN | does not know: 1
            is_deleted:1 update{trip{trip_id:t1 is:CANCELED}} | PLAIN |
            update{trip{trip_id:t1 is:DUPLICATED} properties{trip_id:c start_date:20250312 start_time:08:30:00}} | PLAIN, 1 Zinnia 08:40 |
            update{trip{trip_id:t1 is:DUPLICATED} stop{sequence:1 departure{delay:60}} properties{trip_id:c start_date:20250312 start_time:08:03:00}} | 1 Zinnia 08:10, 1 Zinnia 08:14*, 2 Yew 08:20 |
            update{trip{trip_id:t1 is:DUPLICATED} stop{sequence:1 departure{delay:60}}} | PLAIN | no single run
            update{trip{trip_id:t1 is:REPLACEMENT} stop{id:A departure{time:08:00}} stop{id:Y arrival{time:08:25}}} | 2 Yew 08:20 |
            update{trip{trip_id:t1 is:REPLACEMENT} stop{id:P2 departure{time:08:12}} stop{id:Y arrival{time:08:25}}} | 1 Yew 08:12*, 2 Yew 08:20 |
            update{trip{trip_id:t1 is:REPLACEMENT} stop{sequence:2 departure{delay:60}}} | 1 Zinnia 08:11*, 2 Yew 08:20 |
            update{trip{trip_id:t9 is:REPLACEMENT} stop{id:P1 departure{time:08:30}} stop{id:Z arrival{time:08:45}}} | PLAIN, 9 Zinnia 08:30* |
            update{trip{trip_id:x is:NEW route_id:r9} stop{id:P1 departure{time:08:30}} stop{id:B arrival{time:08:45}}} | PLAIN, 9 Birch 08:30* |
            update{trip{trip_id:x is:NEW route_id:r9} stop{id:A departure{time:08:20}} stop{id:P1 arrival{time:08:30} departure{time:08:30}}} | PLAIN |
            update{trip{trip_id:x is:NEW route_id:r9} stop{id:P1 is:NO_DATA departure{scheduled:08:30}} stop{id:B is:NO_DATA} properties{headsign:Fair}} | PLAIN, 9 Fair 08:30 |
            update{trip{trip_id:x is:NEW route_id:r9} stop{id:P1 departure{scheduled:08:30 delay:120}} stop{id:B}} | PLAIN, 9 Birch 08:32* |
            update{trip{trip_id:x is:ADDED route_id:r9} stop{id:P1 departure{time:08:30}} stop{id:Y}} | PLAIN, 9 Yew 08:30* |
            update{trip{trip_id:x is:ADDED route_id:r9} stop{id:P1 departure{time:08:30}} stop{id:B}} | PLAIN, 9  08:30* | cannot be told: 1
            update{trip{trip_id:x is:ADDED} stop{id:A departure{time:08:20}} stop{id:P1 departure{time:08:30}}} | PLAIN, 08:30* | cannot be told: 1
            update{trip{trip_id:x is:ADDED route_id:r2} stop{id:A departure{time:08:20}} stop{id:P1 departure{time:08:30}}} | PLAIN, 2 Yew 08:30* |
            update{trip{trip_id:x is:ADDED route_id:r9} stop{id:Y departure{time:08:20}} stop{id:P1 departure{time:08:30}}} | PLAIN |
            update{trip{trip_id:x is:ADDED} stop{id:P1 departure{time:08:30}} stop{id:B}} | PLAIN, 1 Zinnia 08:30* |
            update{trip{trip_id:t1 is:ADDED start_time:08:30:00} stop{sequence:2 departure{delay:60}}} | PLAIN, 1 Zinnia 08:41* |
            """)
    void eachRelationshipOfATrip(String entities, String rows, String warning) throws IOException {
        check(entities, rows, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            update{trip{trip_id:t1} delay:120}; update{trip{trip_id:t1_R is:ADDED} stop{id:P1 departure{time:08:13}} stop{id:Z}} | 1 Zinnia 08:12*, 2 Yew 08:20
            update{trip{trip_id:t1-2 is:ADDED} stop{id:P1 departure{time:08:13}} stop{id:Z}} | 1 Zinnia 08:13*, 2 Yew 08:20
            update{trip{trip_id:t1} delay:0}; update{trip{trip_id:t1_R is:ADDED} stop{id:P1 departure{time:08:40}} stop{id:Z}} | 1 Zinnia 08:10*, 2 Yew 08:20, 1 Zinnia 08:40*
            update{trip{trip_id:t12 is:ADDED route_id:r9} stop{id:P1 departure{time:08:11}} stop{id:Y}} | 1 Zinnia 08:10, 9 Yew 08:11*, 2 Yew 08:20
            update{trip{trip_id:x is:ADDED route_id:r9} stop{id:P1 departure{time:08:31}} stop{id:Y}}; update{trip{trip_id:x is:NEW route_id:r9} stop{id:P1 departure{time:08:30}} stop{id:B}} | PLAIN, 9 Birch 08:30*
            update{trip{trip_id:t1 is:ADDED start_time:08:30:00}}; update{trip{trip_id:t1 is:DUPLICATED} properties{trip_id:c start_time:08:30:00}} | PLAIN, 1 Zinnia 08:40
            """)
    void aVehicleThatIsReportedTwiceHasOneRow(String entities, String rows) throws IOException {
        check(entities, rows, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            route_id:r1 direction_id:0 start_time:08:00:00 start_date:20250312 | true |
            trip_id:renamed route_id:r1 start_time:8:00:00 | true |
            route_id:r1 direction_id:1 start_time:08:00:00 | false | timetable lacks
            route_id:r9 start_time:08:05:00 | false | timetable lacks
            route_id:r1 start_time:08:01:30 | true |
            route_id:r1 start_time:08:03:00 | false | timetable lacks
            modified{trip_id:t1} | false | no single run
            trip_id:old | false | of another date: 1, such as trip 'old'
            trip_id:t1 start_time:08:01:00 | true |
            trip_id:t1 start_time:09:00:00 | false | no single run
            trip_id:t1 route_id:r2 | false | no single run
            trip_id:t1 route_id:R-1 | true |
            trip_id:t1 start_date:20250311 | false |
            trip_id:t1 start_date:20260312 | false | no single run
            trip_id:t1 start_date:12.3.25 | false | no single run
            """)
    void whichRunAnUpdateIsAbout(String descriptor, boolean applies, String warning) throws IOException {
        check(
                "update{trip{" + descriptor + "} stop{id:P1 departure{delay:300}}}",
                applies ? "1 Zinnia 08:15*, 2 Yew 08:20" : PLAIN,
                warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            delay:60 | 1 Zinnia 08:11* |
            delay:60 stop{sequence:1 departure{delay:120}} | 1 Zinnia 08:12* |
            stop{sequence:2 departure{delay:60 time:08:14}} | 1 Zinnia 08:14* |
            stop{sequence:2 departure{time:1741767240000}} | 1 Zinnia 08:14* |
            stop{sequence:2 departure{delay:60 time:0}} | 1 Zinnia 08:11* |
            stop{sequence:2 arrival{delay:-60}} | 1 Zinnia 08:09* |
            stop{sequence:1 departure{delay:60}} stop{sequence:2 is:NO_DATA} | 1 Zinnia 08:10 |
            delay:60 stop{sequence:1 is:SKIPPED} | 1 Zinnia 08:11* |
            stop{sequence:3 departure{delay:120}} stop{sequence:2 departure{delay:60}} | 1 Zinnia 08:11* |
            stop{sequence:3 departure{delay:300}} | 1 Zinnia 08:10 |
            stop{sequence:2 departure{time:32:10}} | 1 Zinnia 08:10 | far from the schedule
            stop{sequence:2 arrival{delay:300} departure{delay:0}} | 1 Zinnia 08:10 | run backwards
            stop{sequence:1 departure{time:08:19}} stop{sequence:2 departure{time:08:12}} | 1 Zinnia 08:10 | run backwards
            stop{sequence:0 id:A departure{time:08:01}} stop{sequence:1 id:P1 departure{time:08:12}} stop{sequence:2 id:B departure{time:08:25}} | 1 Zinnia 08:12* | the id counts: 3
            stop{sequence:2 id:Y departure{delay:60}} | 1 Zinnia 08:10 | their trip lacks
            stop{sequence:2 departure{delay:60}} stop{sequence:2 departure{delay:300}} | 1 Zinnia 08:10 | contradict each other
            timestamp:07:45 delay:60 | 1 Zinnia 08:11* |
            timestamp:07:00 delay:60 stop{sequence:4 is:SKIPPED} | 1 Birch 08:10 | over 30 minutes ago
            stop{sequence:2 is:SKIPPED} stop{id:P1 is:SKIPPED} | 1 Zinnia 08:10x |
            stop{sequence:2 is:SKIPPED} | 1 Zinnia 08:10x |
            stop{sequence:3 is:SKIPPED} stop{sequence:4 is:SKIPPED} | 1 Zinnia 08:10x |
            stop{sequence:3 is:SKIPPED} | 1 Zinnia 08:10 |
            stop{sequence:4 is:SKIPPED} properties{headsign:'Birch only'} | 1 Birch only 08:10 |
            stop{sequence:2 changes{headsign:'Zinnia\tfast'}} properties{headsign:Other} | 1 Zinnia fast 08:10 |
            stop{sequence:2 changes{assigned:nowhere}} | 1 Zinnia 08:10 | their trip lacks
            """)
    void whatItsStopTimesSay(String update, String row, String warning) throws IOException {
        check("update{trip{trip_id:t1 start_date:20250312} " + update + "}", row + ", 2 Yew 08:20", warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stop{sequence:4 arrival{time:08:08}}",
                "stop{sequence:3 arrival{delay:-120}}",
                "delay:900 stop{sequence:3 arrival{time:08:08}}",
                "stop{sequence:2 departure{time:08:08}}",
                "stop{sequence:2 changes{pickup:1}}",
                "stop{sequence:2 changes{assigned:Y}}"
            })
    void aVehicleThatHasLeftOrTakesNobodyUpHasNoRow(String update) throws IOException {
        now = at("08:09");

        check("update{trip{trip_id:t1} " + update + "}", "2 Yew 08:20", null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stop{sequence:2 is:NO_DATA changes{assigned:P2}}",
                "stop{sequence:2 id:P2 changes{assigned:P2}}",
                "stop{id:P1 changes{assigned:P2}}",
                "stop{sequence:2 id:P2}",
                "stop{id:P2}",
                "stop{sequence:2 id:P1 is:SKIPPED} stop{sequence:2 id:P2}",
                "stop{id:P2} stop{id:P1 is:SKIPPED}"
            })
    void aChangeOfPlatformMovesTheRowToTheOtherSign(String update) throws IOException {
        String live = live("update{trip{trip_id:t1} " + update + "}");

        assertThat(rows("stop=P2" + live)).isEqualTo(PLAIN);
        assertThat(rows("stop=S&platforms=1" + live)).isEmpty();
        assertThat(body("stop=S&rows=2&cells=line,platform" + live)).isEqualTo("1\t2\n2\t2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A 07:50, P1 08:02 08:10, Z 08:30 | stop{sequence:2 arrival{time:07:58}} | 08:10*
            A 07:50, P1 08:02 08:10, Z 08:30 | stop{sequence:2 arrival{time:08:12}} | 08:12*
            A 07:55, B, P1, Z 08:25 | stop{sequence:2 departure{time:08:07}} | 08:17*
            P1 07:40, A 07:50, P1 08:10, Z 08:30 | stop{id:P1 departure{time:08:13}} | 08:13*
            P1 07:40, A 07:50, P1 08:10, Z 08:30 | stop{id:P1 is:SKIPPED} stop{sequence:2 departure{delay:60}} | 08:11*
            P1 07:40, A 07:50, P1 08:10, Z 08:30 | stop{id:P1 is:SKIPPED} | 08:10x
            P1 07:40, A 07:50, P1 08:10, Z 08:30 | stop{id:P1 is:SKIPPED} stop{id:A departure{delay:60}} | 08:11*
            P1 07:40, A 07:50, P1 08:10, Z 08:30 | stop{id:P1 departure{delay:60}} stop{id:P1 departure{delay:180}} | 08:13*
            A 01:00, P1 01:10, Z 01:30 | delay:25260 | 08:11*
            """)
    void waitsLoopsAndStopsWithoutATime(String halts, String update, String time) throws IOException {
        trip("t1", "r1", "Zinnia", halts);

        check("update{trip{trip_id:t1} " + update + "}", "1 Zinnia " + time + ", 2 Yew 08:20", null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A 23:50, P1 00:10, Z 00:30 | start_date:20250311
            A 24:00, P1 24:10, Z 24:30 | start_date:20250311 start_time:24:00:00
            A 24:00, P1 24:10, Z 24:30 | start_date:20250312 start_time:00:00:00
            A 24:00, P1 24:10, Z 24:30 | is:0
            """)
    void aRunAfterMidnightIsFoundHoweverItsDayIsGiven(String halts, String descriptor) throws IOException {
        trip("t1", "r1", "Zinnia", halts);
        now = at("00:05");

        check(
                "update{trip{trip_id:t1 " + descriptor + "} stop{id:P1 departure{time:00:14}}}",
                "1 Zinnia 00:14*, 2 Yew 08:20",
                null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 | trip{trip_id:t2 start_time:08:20:00} delay:60 | 08:20, 2 Yew 08:31* |
            1 | trip{trip_id:t2 start_time:08:13:00} delay:60 | 08:20, 2 Yew 08:30 | no single run
            1 | trip{trip_id:t2} delay:60 | 08:20, 2 Yew 08:30 | no single run
            1 | trip{trip_id:t2 start_time:08:10:00 is:CANCELED} | 08:20x, 2 Yew 08:30 |
            0 | trip{trip_id:t2 start_time:08:13:27 is:UNSCHEDULED} stop{sequence:2 is:3 departure{time:08:24}} | 08:24*, 2 Yew 08:30 |
            0 | trip{trip_id:t2} stop{id:P2 departure{time:08:28}} | 08:20, 2 Yew 08:28* |
            """)
    void aRepeatedTripsRunsAreToldApartByTheirStart(int exact, String update, String rows, String warning)
            throws IOException {
        feed.add(
                "frequencies.txt",
                "trip_id,start_time,end_time,headway_secs,exact_times",
                "t2,08:10:00,08:30:00,600," + exact);

        check("update{" + update + "}", "1 Zinnia 08:10, 2 Yew " + rows, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            first{id:P1} last{id:P1} | | 1 Zinnia 08:10x |
            first{sequence:1} delay:120 | | 1 Zinnia 08:12 |
            first{id:P1} last{id:P1} instead{id:P2 seconds:780} | | 1 Zinnia 08:10x, 1 Zinnia 08:13 |
            first{id:B} last{id:Z} instead{id:temp seconds:300} | new_stop{id:temp name{in{text:Fair}}} | 1 Fair 08:10 |
            first{id:P1} instead{id:Y seconds:60} delay:120 | update{trip{trip_id:t1} stop{sequence:2 departure{delay:60}}} | 1 Zinnia 08:11* |
            first{id:P1} instead{id:Y seconds:60} delay:120 | update{trip{trip_id:t1} delay:0}; update{trip{modified{trip_id:t1}} stop{sequence:3 departure{delay:60}}} | 1 Zinnia 08:13* |
            first{id:Z} last{id:Z}} change{first{id:A} delay:60 | | 1 Birch 08:11 |
            first{id:A} last{id:B}} change{first{id:P1} last{id:P1} | | 1 Zinnia 08:10 | their trip lacks
            first{id:P1} last{id:P1}} start_time:09:00:00 change{first{id:Z} | | 1 Zinnia 08:10 |
            first{sequence:1} delay:120 | update{trip{trip_id:t1} stop{sequence:4 is:SKIPPED}} | 1 Birch 08:12 |
            first{id:Y} last{id:Y} | | 1 Zinnia 08:10 | their trip lacks
            """)
    void aDetourChangesTheTimetableThatUpdatesCountFrom(String change, String more, String rows, String warning)
            throws IOException {
        check(
                Objects.toString(more, "") + "; detour{trips{id:t1} date:20250312 change{" + change + "}}",
                rows + ", 2 Yew 08:20",
                warning);
    }

    @Test
    void aTripThatIsSentHereFromElsewhereShowsOnlyIfTheFeedSaysThatItIs() throws IOException {
        assertThat(rows("stop=S"
                        + live("update{trip{trip_id:t9} stop{sequence:2 departure{time:08:25} changes{assigned:P1}}}")))
                .isEqualTo(PLAIN + ", 9 Zinnia 08:25*");
        assertThat(rows("stop=S" + live("update{trip{trip_id:t9} stop{id:P1 departure{time:08:25}} stop{id:Z}}")))
                .isEqualTo(PLAIN);
    }

    @Test
    void liveDataCanOpenAStopAtWhichTheTimetableTakesNobodyUp() throws IOException {
        feed.replace("stop_times.txt", "P1,2", "P1,2,1");

        assertThat(rows("stop=S")).isEqualTo("2 Yew 08:20");
        check("update{trip{trip_id:t1} stop{sequence:2 changes{pickup:0}}}", PLAIN, null);
    }

    @Test
    void anUpdateFromYesterdayIsNotAboutToday() throws IOException {
        check("update{trip{trip_id:t1 is:CANCELED} timestamp:-16:00}", PLAIN, null);
    }

    @Test
    void twoUpdatesOfOneRunCancelOutUnlessOneIsLater() throws IOException {
        check(
                "update{trip{trip_id:t1} delay:60}; update{trip{trip_id:t1} delay:300}",
                PLAIN,
                "contradict each other: 1");
        assertThat(
                        rows(
                                "stop=S"
                                        + live(
                                                "update{trip{trip_id:t1} delay:60}; update{trip{trip_id:t1} delay:300 timestamp:07:59}")))
                .startsWith("1 Zinnia 08:11*");
    }

    @Test
    void severalFeedsAddUpAndTheLaterMeasurementWins() throws IOException {
        String older = live(
                Protobuf.message("07:58", "update{trip{trip_id:t1} delay:300}; update{trip{trip_id:t2} delay:60}"));
        String newer = live("update{trip{trip_id:t1} delay:120}");

        assertThat(rows("stop=S" + older + newer.replace("&realtime=", ",") + ",missing.pb"))
                .isEqualTo("1 Zinnia 08:12*, 2 Yew 08:21*");
        assertThat(notes).singleElement().asString().contains("live feed 3 is unreachable");
    }

    @Test
    void aPlatformThatOnlyLiveDataHasBelongsToItsStation() throws IOException {
        String live = live("update{trip{trip_id:t1} stop{sequence:2 changes{assigned:P3}}};"
                + "new_stop{id:P3 parent:S platform{in{text:3a}}}");

        assertThat(body("stop=S&rows=1&cells=line,platform" + live)).isEqualTo("1\t3a");
        assertThat(rows("stop=P1" + live)).isEmpty();
    }
}
