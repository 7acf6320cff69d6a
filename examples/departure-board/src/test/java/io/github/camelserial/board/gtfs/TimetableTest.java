package io.github.camelserial.board.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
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
        assertThat(MadeUpFeed.day(feed.timetable("b"), MONDAY).get(0))
                .isEqualTo(new Departure(
                        LocalDateTime.parse("2025-06-02T00:10").atZone(ZoneId.of("Europe/Berlin")),
                        "7",
                        "Nacht",
                        "2a",
                        "b",
                        1,
                        new Departure.Run(
                                "night",
                                "r",
                                LocalDate.parse("2025-06-01"),
                                Duration.parse("PT23H50M"),
                                LocalDate.parse("2025-06-01")
                                        .atStartOfDay(ZoneId.of("Europe/Berlin"))
                                        .toInstant()
                                        .plus(Duration.parse("PT23H50M"))),
                        null,
                        false));
    }

    @Test
    void theDayIncludesItsStartButNotItsEnd() {
        assertThat(feed.board("b", "2025-06-02T08:10")).containsExactly("2025-06-02T08:10+02:00 Süd");
        assertThat(feed.board("b", "2025-06-02T08:10:01")).containsExactly("2025-06-03T08:10+02:00 Süd");
    }

    @Test
    void earlierDaysTripsMixWithTodaysInTrueOrder() {
        feed.trip("late", "Yesterday", "b 27:35:00", "c 28:00:00")
                .trip("early", "Today", "b 02:35:00", "c 03:00:00")
                .trip("sleeper", "Long ago", "b 75:00:00", "c 76:00:00");
        assertThat(feed.board("b", MONDAY))
                .startsWith(
                        "2025-06-02T02:35+02:00 Today",
                        "2025-06-02T03:00+02:00 Long ago",
                        "2025-06-02T03:35+02:00 Yesterday");
    }

    @Test
    void whenTheClocksChangeTimesCountFromNoonMinusTwelveHours() {
        feed.trip("early", "Early", "b 00:30:00", "c 01:00:00");
        assertThat(feed.board("b", "2025-03-29T22:00"))
                .containsExactly("2025-03-29T23:30+01:00 Early", "2025-03-30T08:10+02:00 Süd");
        assertThat(feed.board("b", "2025-10-25T22:00"))
                .containsExactly("2025-10-26T01:30+02:00 Early", "2025-10-26T08:10+01:00 Süd");
    }

    @Test
    void exceptionsOverruleTheWeek() {
        feed.replace("calendar.txt", "daily,1", "daily,0")
                .add("calendar_dates.txt", "service_id,date,exception_type", "daily,20250609,1", "daily,20250610,2");
        assertThat(feed.board("b", MONDAY)).isEmpty();
        assertThat(feed.board("b", "2025-06-09T00:00")).hasSize(1);
        assertThat(feed.board("b", "2025-06-10T00:00")).isEmpty();
    }

    @Test
    void adjoiningFrequenciesGiveEveryRunOnce() {
        feed.add(
                "frequencies.txt",
                "trip_id,start_time,end_time,headway_secs",
                "t1,06:00:00,07:00:00,1800",
                "t1,07:00:00,07:30:00,1200",
                "t1,07:00:00,07:30:00,1200");
        assertThat(MadeUpFeed.day(feed.timetable("b"), MONDAY))
                .extracting(departure ->
                        departure.time().toLocalTime() + " " + departure.run().startTime())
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
        assertThat(MadeUpFeed.day(feed.timetable("b"), "2025-06-02T08:30"))
                .extracting(departure -> departure.time().toLocalTime().toString())
                .containsExactly(one, two, "08:10");
    }

    @Test
    void aStopWithNoTimeAroundItIsLeftOutWithAWarning() {
        feed.trip("t2", "Unknown", "a 09:00:00", "b", "c");
        assertThat(feed.board("b", MONDAY)).hasSize(1);
        assertThat(feed.notes).singleElement().asString().contains("no time at or around");
    }

    @Test
    void aTripWhoseServiceIsInNoCalendarIsLeftOutWithAWarning() {
        feed.replace("trips.txt", "daily", "Daily");
        assertThat(feed.board("b", MONDAY)).isEmpty();
        assertThat(feed.notes).singleElement().asString().contains("in no calendar, such as 'Daily'");
    }

    @Test
    void nothingLeavesFromTheLastStopOrWithoutPickup() {
        feed.replace("stop_times.txt", "b,1,,", "b,1,1,")
                .trip("loop", "Ring", "c 09:00:00", "a 09:10:00", "c 09:20:00");
        assertThat(feed.board("b", MONDAY)).isEmpty();
        assertThat(feed.board("c", MONDAY)).containsExactly("2025-06-02T09:00+02:00 Ring");
    }

    @Test
    void theDestinationIsTheStopsHeadsignOrTheTripsOrTheLastStop() {
        feed.trip("t2", "Trip's", "b 09:00:00", "c 09:10:00")
                .trip("t3", "", "b 10:00:00", "c 10:10:00")
                .replace("stop_times.txt", "b,1,,", "b,1,,Stop's");
        assertThat(MadeUpFeed.day(feed.timetable("b"), MONDAY))
                .extracting(Departure::destination)
                .containsExactly("Stop's", "Trip's", "Südkreuz");
    }

    @Test
    void aStopInAnotherZoneShowsItsOwnTime() {
        feed.replace("stops.txt", "50.1,10.0,", "50.1,10.0,Europe/London");
        assertThat(feed.board("b", MONDAY)).containsExactly("2025-06-02T07:10+01:00 Süd");
    }

    @Test
    void aDayOutsideTheFeedIsExplainedWithItsDates() {
        Timetable timetable = feed.timetable("b");
        assertThat(timetable.outOfDate(Instant.parse("2025-12-31T22:59:00Z"))).isEmpty();
        assertThat(timetable.outOfDate(Instant.parse("2025-12-31T23:00:00Z")))
                .hasValue("the timetable has expired: it covers 2025-01-01 to 2025-12-31, but not 2026-01-01");
        assertThat(timetable.outOfDate(Instant.EPOCH).orElseThrow()).contains("not yet valid");
    }
}
