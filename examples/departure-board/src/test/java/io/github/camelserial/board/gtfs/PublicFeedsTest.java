package io.github.camelserial.board.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PublicFeedsTest {
    @TestFactory
    List<DynamicTest> departuresAreThoseWorkedOutIndependently() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : Files.readAllLines(PublicFeeds.file("expected.jsonl"))) {
            JsonNode expected = new ObjectMapper().readTree(line);
            tests.add(DynamicTest.dynamicTest(expected.get("why").asText(), () -> check(expected)));
        }
        return tests;
    }

    private static void check(JsonNode expected) throws IOException {
        List<String> rows = new ArrayList<>();
        expected.get("departures")
                .forEach(row -> rows.add(OffsetDateTime.parse(row.get("time").asText()) + " "
                        + row.get("line").asText() + " "
                        + row.get("destination").asText()));
        List<Departure> actual = day(
                expected.get("feed").asText(),
                expected.get("stop").asText(),
                expected.get("at").asText());

        assertThat(actual.subList(0, rows.size()))
                .isSortedAccordingTo(Comparator.comparing(Departure::time))
                .extracting(row -> row.time().toOffsetDateTime() + " " + row.line() + " " + row.destination())
                .containsExactlyInAnyOrderElementsOf(rows);
    }

    @Test
    void portoAlegresUntimedStopsFollowTheStartOfTheirTrip() throws IOException {
        List<Departure> departures = day("poa.zip", "3608", "2019-03-12T04:00");
        assertThat(departures).anyMatch(departure -> departure.run().tripId().equals("T2-1@1#2357"));
        assertThat(departures)
                .allSatisfy(departure -> assertThat(Duration.between(
                                departure
                                        .run()
                                        .serviceDate()
                                        .atStartOfDay()
                                        .plus(departure.run().startTime()),
                                departure.time().toLocalDateTime()))
                        .isBetween(Duration.ofSeconds(1), Duration.ofMinutes(2)));
    }

    private static List<Departure> day(String file, String stop, String at) throws IOException {
        try (Feed feed = Feed.open(PublicFeeds.file(file))) {
            return MadeUpFeed.day(
                    new TimetableReader(feed, note -> {}).read(List.of(stop)).get(stop), at);
        }
    }
}
