package io.github.camelserial.board.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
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
        assertThat(MadeUpFeed.day(feed.timetable("markt"), MONDAY))
                .extracting(Departure::platform)
                .containsExactly("2", "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"markt", "Großer Markt", " großer markt "})
    void aStationIsFoundByIdOrName(String station) {
        feed.add("stops.txt", "markt,Großer Markt,,,50.5,10.0,");
        assertThat(feed.board(station, MONDAY)).hasSize(2);
        assertThat(feed.timetable(station).stopName()).isEqualTo("Großer Markt");
    }

    @Test
    void severalStopsComeFromOneRead() {
        Map<String, Timetable> timetables = new TimetableReader(feed.feed(StandardCharsets.UTF_8), note -> {})
                .read(List.of("p1", "markt", "Bru\u0308cke"));
        assertThat(timetables.values())
                .extracting(stop -> MadeUpFeed.day(stop, MONDAY).size())
                .containsExactly(1, 2, 1);
    }

    @Test
    void aNameCoversBothSidesOfAStreetButNotAnotherTown() {
        feed.add("stops.txt", "b2,Brücke,,,50.1001,10.0,").trip("back", "Anger", "b2 11:00:00", "a 11:10:00");
        assertThat(feed.board("Brücke", MONDAY)).hasSize(2);

        feed.add("stops.txt", "far,Brücke,,,51.0,10.0,");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> feed.timetable("Brücke"))
                .withMessage("several places are called 'Brücke'; give an id: b, b2, far");
    }

    @ParameterizedTest
    @CsvSource({"Brucke, Brücke' (b)", "sudk, Südkreuz' (c)"})
    void anUnknownStopIsAnsweredWithTheNearestNames(String typed, String nearest) {
        feed.add(
                "stops.txt",
                IntStream.range(0, 2500).mapToObj(i -> "x" + i + ",Halt " + i).toArray(String[]::new));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> feed.timetable(typed))
                .withMessageStartingWith("unknown stop '" + typed + "'; the nearest are '" + nearest);
    }
}
