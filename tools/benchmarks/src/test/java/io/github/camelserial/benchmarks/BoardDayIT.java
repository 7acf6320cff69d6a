package io.github.camelserial.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.camelserial.common.layout.Font;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short day on three signs: three lines leave Anger and Brücke from 06:00 to 10:00, and Südkreuz is their end. */
class BoardDayIT {
    private static final Map<String, String> FEED = Map.of(
            "agency.txt", "agency_name,agency_timezone\nMade up,Europe/Berlin\n",
            "calendar_dates.txt", "service_id,date,exception_type\ns,20250602,1\ns,20250603,1\n",
            "stops.txt", "stop_id,stop_name\na,Anger\nb,Brücke\nc,Südkreuz\n",
            "routes.txt", "route_id,route_short_name\n1,1\n2,M2\n3,X3\n",
            "trips.txt", "route_id,service_id,trip_id,trip_headsign\n1,s,t1,Süd\n2,s,t2,Mühlenbrücke\n3,s,t3,Airport\n",
            "stop_times.txt", """
                    trip_id,arrival_time,departure_time,stop_id,stop_sequence
                    t1,00:00:00,00:00:00,a,1
                    t1,00:05:00,00:05:00,b,2
                    t1,00:09:00,00:09:00,c,3
                    t2,00:00:00,00:00:00,b,1
                    t2,00:04:00,00:04:00,a,2
                    t2,00:11:00,00:11:00,c,3
                    t3,00:00:00,00:00:00,a,1
                    t3,00:07:00,00:07:00,c,2
                    """,
            "frequencies.txt", """
                    trip_id,start_time,end_time,headway_secs
                    t1,06:00:00,10:00:00,600
                    t2,06:03:00,10:00:00,720
                    t3,06:05:00,10:00:00,900
                    """);

    private BoardDay day;

    @BeforeEach
    void readFeed(@TempDir Path folder) throws Exception {
        for (Map.Entry<String, String> table : FEED.entrySet()) {
            Files.writeString(folder.resolve(table.getKey()), table.getValue());
        }
        day = new BoardDay(folder, LocalDateTime.parse("2025-06-02T05:30"), LocalDateTime.parse("2025-06-02T10:30"));
    }

    @Test
    void aPunctualDayKeepsItsOrderAndTakesUnderAFifthOfTheBytes() throws Exception {
        BoardDay.Result result = day.punctual();

        assertThat(result.updates()).isEqualTo(3 * 5 * 60);
        assertThat(result.reordered()).isZero();
        assertThat(result.share()).isStrictlyBetween(0.0, 0.2);
    }

    @Test
    void delaysReorderRowsAndEverySignStaysRight() throws Exception {
        BoardDay.Result result = day.delayed(1);

        assertThat(result.updates()).isEqualTo(3 * 5 * 60);
        assertThat(result.reordered()).isGreaterThan(50);
        assertThat(result.sent()).isLessThan(result.rewritten());
    }

    @Test
    void signsWithRandomFontsCutNothingUnlessTheBoardHasTheWrongFile(@TempDir Path folder) throws Exception {
        RandomFont first = RandomFont.write(1, folder.resolve("1.json"));
        RandomFont second = RandomFont.write(2, folder.resolve("2.json"));

        assertThat(day.fitted(List.of(first, second)).share()).isStrictlyBetween(0.0, 0.2);
        assertThatIllegalStateException()
                .isThrownBy(() -> day.fitted(List.of(new RandomFont(Font.fixed(12), first.file()))))
                .withMessageContaining("has cut");
    }

    @Test
    void aSignThatMissesADelayFailsTheDay() {
        assertThatIllegalStateException()
                .isThrownBy(() -> day.play(null, moment -> departure -> departure.late(60)))
                .withMessageMatching(".*sign 1 reads .*06:00.* instead of .*06:01.*");
    }

    @Test
    void rowsThatOnlyMoveUpAreNotReordered() {
        assertThat(BoardDay.reorders(List.of("a", "b", "c"), List.of("b", "c", "d")))
                .isFalse();
        assertThat(BoardDay.reorders(List.of("a", "b", "c"), List.of("c", "d", "b")))
                .isTrue();
    }
}
