package io.github.camelserial.gtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options overflow, pageTime, lineCount and columns=auto. */
class FittingTest extends GtdTestSupport {

    private static final String WARNING = "Do not use the stairs to platform 2 unless staff tell you to";

    @Test
    void aTextIsWrappedAtWords() {
        send(PLAIN + "&overflow=wrap", WARNING);

        shows("Do not use the stairs to platform 2", "unless staff tell you to");
    }

    @Test
    void aCellIsShortenedToItsColumn() {
        send(PLAIN + GRID + "&overflow=shorten&columns=1-3,5-20,22-26:right", "S1\tUniversity Street North\t8:20");

        shows("|S1  Univ. St North    8:20");
    }

    @Test
    void autoColumnsEndAtTheEdge() {
        send(PLAIN + GRID + "&columns=auto", "S1\tHarbour\t08:20\nRE10\tAirport\t9:05");

        shows("|S1   Harbour" + " ".repeat(23) + "08:20", "|RE10 Airport" + " ".repeat(24) + "9:05");
    }

    @Test
    void rowsGetNarrowerWhereABlockCannotHoldThemAll() {
        send(PLAIN + "&columns=auto", "S1\tUlm\t08:20\n".repeat(7));

        assertThat(screen(display)).hasSize(7).containsOnly("S1 Ulm" + " ".repeat(25) + "08:20");
    }

    @Test
    void theHostTurnsThePagesOfACoverUntilItIsWithdrawn() {
        send(KEPT, "Welcome");
        send(COVER + "&pageTime=4s", "Lift closed\fAufzug defekt");
        shows("Lift closed");
        assertThat(state().text()).isEqualTo("Lift closed\fAufzug defekt");

        turnsTo("Aufzug defekt");
        turnsTo("Lift closed");

        send(COVER, "");
        shows("Welcome");
    }

    @Test
    void statingTheSameTextAgainLeavesItsPageInView() {
        String paged = PLAIN + "&overflow=wrap&lineCount=1";
        send(paged, WARNING);
        turnsTo("unless staff tell you to");

        send(paged, WARNING);
        assertThat(screen(display)).containsExactly("unless staff tell you to");
    }

    @ParameterizedTest
    @ValueSource(strings = {"One\fTwo", "One\fOne\fTwo"})
    void pagesTurnAlthoughNothingElseHappensOnTheBus(String text, @TempDir Path folder) {
        SimulatedTextDisplay far = new SimulatedTextDisplay();
        try (Host host = new Host(folder, Clocks.SYSTEM, far)) {
            host.send("gtd:bus1?pageTime=500ms&refreshInterval=0", "Welcome");

            host.send("gtd:bus1?pageTime=500ms&refreshInterval=0", text);

            await().until(() -> screen(far).equals(List.of("Two")));
        }
    }

    @Test
    void theRestOfAPagedTextComesAfterARestartOfTheHost(@TempDir Path folder) {
        SimulatedTextDisplay far = new SimulatedTextDisplay();
        try (Host host = new Host(folder, Clocks.SYSTEM, far)) {
            host.send("gtd:bus1?pageTime=500ms", "One\fTwo\fThree");
        }
        try (Host host = new Host(folder, Clocks.SYSTEM, far)) {
            host.template.requestBody("gtd:bus1", new ReadState());

            await().until(() -> screen(far).equals(List.of("Three")));
        }
    }

    @Test
    void withoutOverflowMoreRowsThanLineCountAreRefused() {
        assertThat(failure(PLAIN + "&lineCount=1", "a\nb")).hasMessageContaining("lineCount is 1");
    }

    private void turnsTo(String page) {
        await().untilAsserted(() -> {
            if (!screen(display).equals(List.of(page))) {
                pass(1);
            }
            assertThat(screen(display)).containsExactly(page);
        });
    }
}
