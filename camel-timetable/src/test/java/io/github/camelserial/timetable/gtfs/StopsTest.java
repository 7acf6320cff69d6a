package io.github.camelserial.timetable.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StopsTest {
    private static final String MONDAY = "2025-06-02T00:00";

    private final MadeUpFeed feed = new MadeUpFeed()
            .add("stops.txt", "p1,Markt 1,markt,1,50.5,10.0,", "p2,Markt 2,markt,2,50.5,10.0,")
            .trip("north", "Nord", "p1 09:05:00", "c 09:30:00")
            .trip("west", "West", "p2 09:00:00", "c 09:30:00");

    @Test
    void aStationThatOnlyItsPlatformsNameMergesThem() {
        assertThat(Reading.of(feed, "markt").day(MONDAY))
                .extracting(call -> call.stop().platform())
                .containsExactly("2", "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"markt", "Großer Markt", " großer markt "})
    void aStationIsFoundByIdOrName(String station) {
        feed.add("stops.txt", "markt,Großer Markt,,,50.5,10.0,");
        assertThat(Reading.of(feed, station).board(MONDAY)).hasSize(2);
        assertThat(Reading.of(feed, station).timetable().place().name()).isEqualTo("Großer Markt");
    }

    @Test
    void severalStopsComeFromOneRead() {
        List<String> stops = List.of("p1", "markt", "Bru\u0308cke");
        Schedule schedule = new Schedule(
                feed.feed(StandardCharsets.UTF_8),
                new Needs(Set.copyOf(stops), Set.of(), false),
                Notes.lines(note -> {}));

        assertThat(stops)
                .extracting(stop -> new Reading(schedule, schedule.timetable(stop))
                        .day(MONDAY)
                        .size())
                .containsExactly(1, 2, 1);
    }

    @Test
    void aNameCoversBothSidesOfAStreetButNotAnotherTown() {
        feed.add("stops.txt", "b2,Brücke,,,50.1001,10.0,").trip("back", "Anger", "b2 11:00:00", "a 11:10:00");
        assertThat(Reading.of(feed, "Brücke").board(MONDAY)).hasSize(2);

        feed.add("stops.txt", "far,Brücke,,,51.0,10.0,");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.of(feed, "Brücke"))
                .withMessage("several places are called 'Brücke'; give an id: b, b2, far");
    }

    @ParameterizedTest
    @CsvSource({"Brucke, Brücke' (b)", "sudk, Südkreuz' (c)"})
    void anUnknownStopIsAnsweredWithTheNearestNames(String typed, String nearest) {
        feed.add(
                "stops.txt",
                IntStream.range(0, 2500).mapToObj(i -> "x" + i + ",Halt " + i).toArray(String[]::new));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.of(feed, typed))
                .withMessageStartingWith("unknown stop '" + typed + "'; the nearest are '" + nearest);
    }
}
