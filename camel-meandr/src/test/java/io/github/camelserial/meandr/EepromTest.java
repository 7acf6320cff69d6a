package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.protocol.Text;
import io.github.camelserial.meandr.sim.Cell;
import org.junit.jupiter.api.Test;

class EepromTest extends MeandrTestSupport {
    private static final String PERSIST = DISPLAY + "&persist=true";
    private static final String ALL = "meandr:bus1?address=all&persist=true";

    @Test
    void onlyWhatIsPersistedSurvivesAPowerCut() {
        send(PERSIST, new Brightness(1, 1, 9));
        send(PERSIST, new Text(1, 1, "12", false, null));
        display.powerCycle();
        assertThat(display.cell(1, 1)).isEqualTo(new Cell(1, 1, "___", Bytes.of(8, 8, 8), 9));
        assertThat(display.eepromWrites()).isOne();
    }

    @Test
    void anUnchangedValueIsShownButNotPersistedAgain() {
        send(PERSIST, "1.5");
        send(DISPLAY, "2");
        send(PERSIST, "1,5");
        assertThat(display.shown()).isEqualTo("1.5");
        assertThat(display.eepromWrites()).isOne();
    }

    @Test
    void broadcastAndAddressedWritesOverwriteEachOther() {
        for (int round = 0; round < 2; round++) {
            send(PERSIST, "1");
            display.powerCycle();
            assertThat(display.shown()).isEqualTo("1");
            send(ALL, "2");
            send(ALL, "2");
            display.powerCycle();
            assertThat(display.shown()).isEqualTo("2");
        }
        assertThat(display.eepromWrites()).isEqualTo(4);
    }

    @Test
    void aBroadcastClearCoversEveryCell() {
        for (int round = 0; round < 2; round++) {
            send(PERSIST + "&line=2", "1");
            send(ALL, new Clear(1, 1));
            display.powerCycle();
            assertThat(display.cell(2, 1).text()).isEmpty();
        }
        assertThat(display.eepromWrites()).isEqualTo(4);
    }

    @Test
    void aRefusedValueIsNotTakenForPersisted() {
        display.refuseNext(6);
        failure(PERSIST, "1");
        send(PERSIST, "1");
        assertThat(display.eepromWrites()).isOne();
    }
}
