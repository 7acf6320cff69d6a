package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.gtfs.Feed;
import io.github.camelserial.timetable.gtfs.Needs;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.realtime.Interest;
import io.github.camelserial.timetable.realtime.Predictions;
import io.github.camelserial.timetable.realtime.Snapshot;
import io.github.camelserial.timetable.testkit.PublicFeeds;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Updates that do not name their trip as the timetable does. */
class MatchingTest extends TimetableTestSupport {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0480_A..N | true
            WKD_0480_A..N03 | true
            0480_A..N0 | false
            480_A..N | false
            0490_A..N | false
            """)
    void anIdMayBeAPartOfTheTimetables(String id, boolean matches) throws IOException {
        trip("WKD_0480_A..N03R", "r9", "Birch", "P1 08:30, B 08:40");
        trip("SAT_0480_A..N03R", "r9", "Birch", "P1 08:30, B 08:40");
        feed.replace("trips.txt", "daily,SAT", "never,SAT")
                .add("calendar.txt", "never,0,0,0,0,0,1,0,20250101,20251231");

        assertThat(rows("stop=S" + live("update{trip{trip_id:" + id + "} delay:60}")))
                .endsWith(matches ? "08:31*" : "08:30");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            stop{id:P1 departure{time:08:13}} stop{id:B departure{time:08:23}} | 1 Zinnia 08:13*, 1 Alder 08:14
            stop{id:P2 departure{time:08:15}} stop{id:A departure{time:08:25}} | 1 Zinnia 08:10, 1 Alder 08:15*
            stop{id:P2 departure{time:08:11}} | 1 Zinnia 08:10, 1 Alder 08:11*
            delay:60 | 1 Zinnia 08:10, 1 Alder 08:14
            """)
    void theStopsTellTwoDirectionsWithOneStartApart(String update, String rows) throws IOException {
        trip("back", "r1", "Alder", "Z 08:00, B 08:07, P2 08:14, A 08:24");

        assertThat(rows("stop=S&lines=1"
                        + live("update{trip{trip_id:x route_id:r1 start_time:07:59:31} " + update + "}")))
                .isEqualTo(rows);
    }

    @Test
    void absoluteTimesSettleWhichDayARunAfterMidnightIsOf() throws IOException {
        trip("tue", "r9", "Zinnia", "A 24:06, P1 24:16, Z 24:30");
        trip("wed", "r9", "Zinnia", "A 24:06, P1 24:16, Z 24:30");
        feed.replace("trips.txt", "daily,tue", "tue,tue")
                .replace("trips.txt", "daily,wed", "wed,wed")
                .add("calendar.txt", "tue,0,1,0,0,0,0,0,20250101,20251231", "wed,0,0,1,0,0,0,0,20250101,20251231");
        now = at("00:10");

        assertThat(
                        rows(
                                "stop=S"
                                        + live(
                                                "update{trip{route_id:r9 start_time:00:06:00 start_date:20250312} stop{id:P1 departure{time:00:19}}}")))
                .isEqualTo("9 Zinnia 00:19*, " + PLAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            route_id:r1} stop{id:P1 departure{time:08:15 delay:300}} | true
            route_id:r1} stop{id:P1 departure{time:08:15 delay:240}} | false
            } stop{id:P1 departure{time:08:15 delay:300}} | false
            } stop{id:P1 departure{time:08:15 delay:300}} stop{id:B departure{time:08:25 scheduled:08:20}} | true
            route_id:r2} stop{id:P1 departure{time:08:15 delay:300}} stop{id:B departure{time:08:25 delay:300}} | false
            """)
    void scheduledTimesNameARunIfTheyAreAllItsOwn(String update, boolean matches) throws IOException {
        assertThat(rows("stop=S" + live("update{trip{trip_id:other " + update + "}")))
                .isEqualTo(matches ? "1 Zinnia 08:15*, 2 Yew 08:20" : PLAIN);
    }

    @Test
    void anUpdateWithTheRunsOwnIdWinsOverOneThatOnlyFits() throws IOException {
        assertThat(
                        rows(
                                "stop=S"
                                        + live(
                                                "update{trip{route_id:r1 start_time:08:00:00} delay:300}; update{trip{trip_id:t1} delay:60}")))
                .startsWith("1 Zinnia 08:11*");
    }

    @Test
    void newYorksUpdatesAreMatchedAlthoughNoIdIsTheTimetables() throws IOException {
        try (Feed gtfs = Feed.open(PublicFeeds.file("new-york.zip"));
                InputStream in = Files.newInputStream(PublicFeeds.file("new-york-g.pb"))) {
            Schedule schedule = new Schedule(gtfs, new Needs(Set.of("G29"), Set.of(), true), Notes.lines(notes::add));
            Snapshot snapshot =
                    Snapshot.read(in, Interest.in(schedule), Budget.ofHeap(), schedule.zone(), text -> text);

            Predictions live = new Predictions(
                    schedule,
                    List.of(new Predictions.Message(snapshot, snapshot.made().getEpochSecond())),
                    true);

            assertThat(List.of(snapshot.allUpdates(), live.flaws(snapshot).unmatched()))
                    .containsExactly(21, 0);
            assertThat(live.calls("G29"))
                    .filteredOn(call -> call.expected() != null)
                    .hasSizeGreaterThan(15)
                    .allMatch(call -> Math.abs(call.leaves() - call.scheduled()) < 300);
        }
    }

    @Test
    void bartsAddedTrainsShowNoStopOnTheirWayAsTheDestination() {
        List<String> added = Stream.of("GLEN", "24TH", "MCAR", "FTVL", "CAST")
                .flatMap(stop -> departures(
                        ask("timetable:" + PublicFeeds.file("bart.zip") + "?at=2019-08-07T10:45:21&rows=30&stop=" + stop
                                + "&realtime=" + PublicFeeds.file("bart-trip-updates.pb")))
                        .stream())
                .filter(row -> row.tripId().matches("(1051042|4511032|5051026|5131042|5191044|7731033|9121022)WKDY"))
                .map(row -> row.tripId().substring(0, 3) + " " + row.line() + " " + row.destination())
                .distinct()
                .toList();

        // Several lines fit the stops of the last three.
        assertThat(added)
                .containsExactlyInAnyOrder(
                        "105 Green Daly City",
                        "773 Yellow Pittsburg/Bay Point",
                        "505 Orange Richmond",
                        "912 Blue-Wkd/Sat Dublin/Pleasanton",
                        "513  ",
                        "451  ",
                        "519  ");
    }
}
