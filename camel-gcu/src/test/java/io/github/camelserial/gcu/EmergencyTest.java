package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** A cover for all signs does not wait for texts that lie under it. */
class EmergencyTest extends SignsTestSupport {
    private static final String GONE = "gcu:bus1?lines=8&pollInterval=0&timeout=40ms&guardTime=0&waitFor=accepted";

    @Test
    void deadSignsWithWaitingTextsDoNotHoldItBack() {
        send(ONE, "Harbour");
        for (int address = 20; address < 24; address++) {
            send(GONE + "&retries=100&address=" + address, "Airport");
        }

        assertThat(send(ALL + "&layer=9&priority=high", "Leave")).isEqualTo("SENT");

        assertThat(shown(one)).isEqualTo("Leave");
        assertThat(retries()).as("of the 400 that the waiting texts may take").isLessThan(100);
    }

    @Test
    void aTextThatItHasPassedShowsOnceTheCoverHasGone() {
        two.powerOff();
        send(GONE + "&retries=100&address=2", "Airport");
        send(ALL + "&layer=9&priority=high", "Leave");

        two.powerOn();
        awaitShown(two, "Leave");
        send(ALL + "&layer=9", "");

        awaitShown(two, "Airport");
    }

    @Test
    void aCommandCannotBeGivenALayer() {
        assertThatThrownBy(() -> context.getEndpoint(ONE + "&layer=9&operation=clearLine"))
                .hasMessageContaining("a command edits layer 0");
    }

    @Test
    void errorsNameWhatIsAllowed() {
        assertThatThrownBy(() -> context.getEndpoint(ONE + "&waitFor=x")).hasMessageContaining("accepted");
        assertThat(exchange(ONE, "a", "CamelGcuExpires", 1_900_000_000).getException())
                .hasMessageContaining("not seconds");
    }
}
