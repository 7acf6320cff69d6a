package io.github.camelserial.timetable.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.camelserial.timetable.testkit.PublicFeeds;
import java.io.IOException;
import java.nio.file.Files;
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
        Reading reading =
                read(expected.get("feed").asText(), expected.get("stop").asText());

        assertThat(reading.day(expected.get("at").asText()).subList(0, rows.size()))
                .isSortedAccordingTo(Comparator.comparing(Call::scheduled))
                .extracting(call -> reading.time(call) + " " + call.line() + " "
                        + call.destination().value())
                .containsExactlyInAnyOrderElementsOf(rows);
    }

    @Test
    void portoAlegresUntimedStopsFollowTheStartOfTheirTrip() throws IOException {
        Reading reading = read("poa.zip", "3608");

        assertThat(reading.day("2019-03-12T04:00"))
                .anyMatch(call -> call.run().tripId().equals("T2-1@1#2357"))
                .allSatisfy(call -> assertThat(call.scheduled()
                                - call.run().startsAt(reading.schedule().zone()))
                        .isBetween(1L, 120L));
    }

    private static Reading read(String file, String stop) throws IOException {
        try (Feed feed = Feed.open(PublicFeeds.file(file))) {
            return Reading.of(feed, stop, new ArrayList<>());
        }
    }
}
