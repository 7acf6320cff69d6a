package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.MadeUpFeed;
import io.github.camelserial.timetable.testkit.PublicFeeds;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverTcpTest {
    private static final String FIRST = "7   Süd                    08:10";
    private static final String SECOND = "7   Große Straße           09:00";

    @TempDir
    Path folder;

    @AutoClose
    private final RemoteSign remote = new RemoteSign();

    private String feed() throws IOException {
        return "--gtfs="
                + new MadeUpFeed()
                        .trip("t2", "Große Straße", "b 09:00:00", "c 09:30:00")
                        .writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
    }

    @Test
    void onceLeavesThePageOnTheSign() throws Exception {
        Run run = remote.run(feed(), "--stop=b", "--at=2025-06-02T08:00", "--once");
        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        assertThat(remote.rows()).containsExactly(FIRST, SECOND);
        assertThat(run.out.toString()).isEmpty();
    }

    @Test
    void onceFailsInOneLineWhenTheSignIsSilent() throws Exception {
        remote.sign.powerOff();
        Run run = remote.run("--once");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err.toString()).contains("gcu 3").hasLineCount(1);
    }

    @Test
    void aDepartureLeavesTheSignWhenItsTimeHasPassed() throws Exception {
        try (Run run = remote.run(feed(), "--stop=b", "--at=2025-06-02T08:09:58", "--rows=1")) {
            run.eventually(() -> assertThat(remote.rows()).containsExactly(SECOND));
            assertThat(remote.everShown).contains(FIRST);
        }
    }

    @Test
    void theBoardWaitsForAServerThatIsDown() throws Exception {
        remote.server.unplug();
        try (Run run = remote.run(feed(), "--stop=b", "--at=2025-06-02T07:00")) {
            run.eventually(() -> assertThat(run.err.toString()).contains("Sign 3 is out of date"));
            remote.server.plugIn();
            run.eventually(() -> assertThat(run.err.toString()).contains("Sign 3 is up to date again"));
            assertThat(remote.rows()).containsExactly(FIRST, SECOND);
        }
    }

    @Test
    void berlinKeepsItsUmlauts() throws Exception {
        Run run = remote.run(
                "--gtfs=" + PublicFeeds.file("berlin.zip"),
                "--stop=100000720101",
                "--at=2021-03-15T07:00",
                "--rows=2",
                "--once");
        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        assertThat(remote.rows())
                .containsExactly("653 Dallgow-Döberitz, Hav. 07:05", "652 Falkensee, Bahnhof     07:12");
    }
}
