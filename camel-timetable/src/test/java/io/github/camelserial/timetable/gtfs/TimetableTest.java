package io.github.camelserial.timetable.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    private static final String MONDAY = "2025-06-02T00:00";

    private final MadeUpFeed feed = new MadeUpFeed();

    @Test
    void aDepartureKeepsWhatLiveDataNamesItBy() {
        feed.replace("stops.txt", "Brücke,,", "Brücke,,2a")
                .trip("night", "Nacht", "a 23:50:00", "b 24:10:00", "c 24:20:00");
        Call call = Reading.of(feed, "b").day(MONDAY).get(0);

        assertThat(call.run()).isEqualTo(new Run("night", LocalDate.parse("2025-06-01"), (23 * 60 + 50) * 60));
        assertThat(call.stop()).isEqualTo(new Stop("b", "Brücke", "", "2a"));
        assertThat(call.sequence()).isOne();
        assertThat(Instant.ofEpochSecond(call.scheduled())).isEqualTo("2025-06-01T22:10:00Z");
    }

    @Test
    void theDayIncludesItsStartButNotItsEnd() {
        assertThat(Reading.of(feed, "b").board("2025-06-02T08:10")).containsExactly("2025-06-02T08:10+02:00 Süd");
        assertThat(Reading.of(feed, "b").board("2025-06-02T08:10:01")).containsExactly("2025-06-03T08:10+02:00 Süd");
    }

    @Test
    void earlierDaysTripsMixWithTodaysInTrueOrder() {
        feed.trip("late", "Yesterday", "b 27:35:00", "c 28:00:00")
                .trip("early", "Today", "b 02:35:00", "c 03:00:00")
                .trip("sleeper", "Long ago", "b 75:00:00", "c 76:00:00");
        assertThat(Reading.of(feed, "b").board(MONDAY))
                .startsWith(
                        "2025-06-02T02:35+02:00 Today",
                        "2025-06-02T03:00+02:00 Long ago",
                        "2025-06-02T03:35+02:00 Yesterday");
    }

    @Test
    void whenTheClocksChangeTimesCountFromNoonMinusTwelveHours() {
        feed.trip("early", "Early", "b 00:30:00", "c 01:00:00");
        assertThat(Reading.of(feed, "b").board("2025-03-29T22:00"))
                .containsExactly("2025-03-29T23:30+01:00 Early", "2025-03-30T08:10+02:00 Süd");
        assertThat(Reading.of(feed, "b").board("2025-10-25T22:00"))
                .containsExactly("2025-10-26T01:30+02:00 Early", "2025-10-26T08:10+01:00 Süd");
    }

    @Test
    void exceptionsOverruleTheWeek() {
        feed.replace("calendar.txt", "daily,1", "daily,0")
                .add("calendar_dates.txt", "service_id,date,exception_type", "daily,20250609,1", "daily,20250610,2");
        assertThat(Reading.of(feed, "b").board(MONDAY)).isEmpty();
        assertThat(Reading.of(feed, "b").board("2025-06-09T00:00")).hasSize(1);
        assertThat(Reading.of(feed, "b").board("2025-06-10T00:00")).isEmpty();
    }

    @Test
    void adjoiningFrequenciesGiveEveryRunOnce() {
        feed.add(
                "frequencies.txt",
                "trip_id,start_time,end_time,headway_secs",
                "t1,06:00:00,07:00:00,1800",
                "t1,07:00:00,07:30:00,1200",
                "t1,07:00:00,07:30:00,1200");
        assertThat(Reading.of(feed, "b").day(MONDAY))
                .extracting(departure -> Reading.of(feed, "b").time(departure).toLocalTime() + " "
                        + Duration.ofSeconds(departure.run().start()))
                .containsExactly("06:10 PT6H", "06:40 PT6H30M", "07:10 PT7H", "07:30 PT7H20M");
    }

    @ParameterizedTest
    @CsvSource({
        "09:00:00, 09:30:00, 09:10, 09:20",
        "23:45:00, 00:15:00, 23:55, 00:05",
        "09:00:00, 08:59:00, 09:00, 09:00"
    })
    void stopsBetweenTimepointsAreSpreadEvenlyAndNeverGoBackwards(String from, String to, String one, String two) {
        feed.trip("t2", "Between", "a " + from, "b", "b", "c " + to).add("stop_times.txt", "t2,,,b,1,,");
        assertThat(Reading.of(feed, "b").day("2025-06-02T08:30"))
                .extracting(departure ->
                        Reading.of(feed, "b").time(departure).toLocalTime().toString())
                .containsExactly(one, two, "08:10");
    }

    @Test
    void aStopWithNoTimeAroundItIsLeftOutWithAWarning() {
        feed.trip("t2", "Unknown", "a 09:00:00", "b", "c");
        assertThat(Reading.of(feed, "b").board(MONDAY)).hasSize(1);
        assertThat(feed.notes).singleElement().asString().contains("no time at or around");
    }

    @Test
    void aTripWhoseServiceIsInNoCalendarIsLeftOutWithAWarning() {
        feed.replace("trips.txt", "daily", "Daily");
        assertThat(Reading.of(feed, "b").board(MONDAY)).isEmpty();
        assertThat(feed.notes).singleElement().asString().contains("in no calendar, such as 'Daily'");
    }

    @Test
    void nothingLeavesFromTheLastStopOrWithoutPickup() {
        feed.replace("stop_times.txt", "b,1,,", "b,1,1,")
                .trip("loop", "Ring", "c 09:00:00", "a 09:10:00", "c 09:20:00");
        assertThat(Reading.of(feed, "b").board(MONDAY)).isEmpty();
        assertThat(Reading.of(feed, "c").board(MONDAY)).containsExactly("2025-06-02T09:00+02:00 Ring");
    }

    @Test
    void theDestinationIsTheStopsHeadsignOrTheTripsOrTheLastStop() {
        feed.trip("t2", "Trip's", "b 09:00:00", "c 09:10:00")
                .trip("t3", "", "b 10:00:00", "c 10:10:00")
                .replace("stop_times.txt", "b,1,,", "b,1,,Stop's");
        assertThat(Reading.of(feed, "b").day(MONDAY))
                .extracting(call -> call.destination().value())
                .containsExactly("Stop's", "Trip's", "Südkreuz");
    }

    @Test
    void aStopInAnotherZoneShowsItsOwnTime() {
        feed.replace("stops.txt", "50.1,10.0,", "50.1,10.0,Europe/London");
        assertThat(Reading.of(feed, "b").board(MONDAY)).containsExactly("2025-06-02T07:10+01:00 Süd");
    }

    @Test
    void aDayOutsideTheFeedIsExplainedWithItsDates() {
        Schedule timetable = Reading.of(feed, "b").schedule();
        assertThat(timetable.outOfDate(Instant.parse("2025-12-31T22:59:00Z"))).isEmpty();
        assertThat(timetable.outOfDate(Instant.parse("2025-12-31T23:00:00Z")))
                .hasValue("the timetable has expired: it covers 2025-01-01 to 2025-12-31, but not 2026-01-01");
        assertThat(timetable.outOfDate(Instant.EPOCH).orElseThrow()).contains("not yet valid");
    }
}
