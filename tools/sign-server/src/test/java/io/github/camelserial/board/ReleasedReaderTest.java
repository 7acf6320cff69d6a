package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Feed;
import io.github.camelserial.board.gtfs.Halt;
import io.github.camelserial.board.gtfs.StopException;
import io.github.camelserial.board.gtfs.Timetable;
import io.github.camelserial.board.gtfs.TimetableReader;
import io.github.camelserial.board.live.LiveFeed;
import io.github.camelserial.board.live.Updates;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program written against the reader of release 1.0. */
@SuppressWarnings("deprecation")
class ReleasedReaderTest {

    private static final Instant NOW = Instant.parse("2025-06-02T06:00:00Z");

    @TempDir
    Path folder;

    @Test
    void readsDeparturesAndLaysLiveDataOverThem() throws IOException {
        Path live = Files.write(
                folder.resolve("live.pb"),
                Protobuf.message(
                        String.valueOf(NOW.getEpochSecond()),
                        "update{trip{trip_id:t1} stop{id:a departure{time:" + (NOW.getEpochSecond() + 120) + "}}};"
                                + "update{trip{trip_id:t2 is:CANCELED}}; alert{for{route_id:r} headline{in{text:Diverted}}}"));
        LiveFeed feed = new LiveFeed(live.toString(), Map.of(), () -> NOW, note -> {});
        feed.refresh();
        MadeUpFeed tables =
                new MadeUpFeed().trip("t2", "", "b 08:30:00", "c 08:40:00").trip("t3", "", "b 08:50:00", "c 09:00:00");
        try (Feed files = Feed.open(tables.writeFolder(folder.resolve("gtfs")))) {
            TimetableReader reader = new TimetableReader(files, note -> {});
            Timetable timetable = reader.read(List.of("Brücke")).get("Brücke");
            Map<String, List<Halt>> halts = reader.halts(List.of(timetable));
            List<Departure> departures =
                    timetable.departures(NOW, NOW.plusSeconds(3600)).toList();

            assertThat(halts.get("t1").get(1)).isEqualTo(new Halt(1, "b", 29_400, 29_400));
            assertThat(departures.get(0).run())
                    .isEqualTo(new Departure.Run("t1", "r", LocalDate.parse("2025-06-02"), Duration.ofHours(8), NOW));
            assertThat(departures)
                    .map(departure -> feed.updates()
                            .apply(departure, halts.get(departure.run().tripId()), NOW))
                    .containsExactly(
                            departures.get(0).late(120), departures.get(1).asCancelled(), departures.get(2));
            assertThat(feed.updates().alerts(timetable.stopIds(), departures, NOW))
                    .containsExactly("Diverted");
            assertThat(Updates.NONE.apply(departures.get(0), List.of(), NOW)).isEqualTo(departures.get(0));
            assertThatThrownBy(() -> reader.read(List.of("Nowhere"))).isInstanceOf(StopException.class);
        }
    }
}
