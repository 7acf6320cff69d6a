package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.board.gtfs.MadeUpFeed;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignTest {
    private final List<String> notes = new ArrayList<>();
    private Instant now = Instant.parse("2025-12-31T07:00:00Z");
    private final Board board = new Board(new MadeUpFeed().timetable("b"), 4, () -> now, notes::add);
    private final Sign sign =
            new Sign(3, board, new PageLayout(192, 4, board.lines()), () -> now.toEpochMilli() * 1_000_000, notes::add);

    @Test
    void anUnchangedPageIsSentAgainOnlyNowAndThen() {
        assertThat(sign.duePage()).isEqualTo("7\tSüd\t08:10");
        sign.delivered();
        now = now.plusSeconds(29);
        assertThat(sign.duePage()).isNull();
        now = now.plusSeconds(1);
        assertThat(sign.duePage()).isEqualTo("7\tSüd\t08:10");
    }

    @Test
    void aFeedThatRunsOutEmptiesTheSignAndIsReportedOnce() {
        now = now.plus(Duration.ofDays(1));
        assertThat(sign.duePage()).isEqualTo("\tNo departures\t");
        now = now.plus(Duration.ofDays(1));
        sign.duePage();
        assertThat(notes).singleElement().asString().contains("has expired");
    }

    @Test
    void anOutageIsReportedOnceAndSoIsItsEnd() {
        sign.failed(new IOException("no answer"));
        sign.failed(new IOException("set aside"));
        sign.delivered();
        sign.delivered();
        assertThat(notes)
                .containsExactly(
                        "Sign 3 is out of date, and will be tried until it answers: no answer",
                        "Sign 3 is up to date again.");
    }
}
