package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.board.gtfs.MadeUpFeed;
import io.github.camelserial.board.live.Updates;
import io.github.camelserial.common.bus.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignTest {
    private final List<String> notes = new ArrayList<>();
    private Instant now = Instant.parse("2025-12-31T07:00:00Z");
    private Timetables timetables;
    private Path zip;
    private Sign sign;

    @BeforeEach
    void load(@TempDir Path folder) throws IOException {
        zip = new MadeUpFeed().writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
        timetables = new Timetables(zip, Set.of("b"), false, notes::add);
        sign = new Sign(
                new Board(timetables, SignPlan.plain("b", 3, 4, 192), () -> Updates.NONE, () -> now, notes::add),
                () -> now.toEpochMilli() * 1_000_000,
                notes::add);
    }

    @Test
    void anUnchangedPageIsStatedAgainOnlyNowAndThen() {
        sign.delivered(sign.dueContent(), Outcome.ACKNOWLEDGED);

        now = now.plusSeconds(29);
        assertThat(sign.dueContent()).isNull();
        now = now.plusSeconds(1);
        assertThat(sign.dueContent().departures()).isEqualTo("7\tSüd\t08:10");
    }

    @Test
    void aFeedThatRunsOutEmptiesTheSignAndIsReportedOnce() {
        now = now.plus(Duration.ofDays(1));
        assertThat(sign.dueContent().departures()).isEqualTo("\tNo departures\t");
        now = now.plus(Duration.ofDays(1));
        sign.dueContent();

        assertThat(notes).singleElement().asString().contains("has expired");
    }

    @Test
    void anOutageIsReportedOnceAndSoIsItsEnd() {
        Sign.Content content = sign.dueContent();
        sign.failed(new IOException("no answer"));
        sign.failed(new IOException("set aside"));
        sign.delivered(content, Outcome.ACKNOWLEDGED);
        sign.delivered(content, Outcome.UNCHANGED);

        assertThat(notes)
                .containsExactly(
                        "Sign 3 is out of date, and will be tried until it answers: no answer",
                        "Sign 3 is up to date again.");
    }

    @Test
    void aReplacedTimetableIsPickedUpUnlessItIsBroken() throws IOException {
        Files.writeString(zip, "half a download");
        timetables.reloadIfReplaced();
        assertThat(sign.dueContent().departures()).contains("08:10");
        assertThat(notes).singleElement().asString().contains("old timetable stays");

        new MadeUpFeed().replace("stop_times.txt", "08:10", "08:15").writeZip(zip, "", StandardCharsets.UTF_8);
        timetables.reloadIfReplaced();
        assertThat(sign.dueContent().departures()).contains("08:15");
    }
}
