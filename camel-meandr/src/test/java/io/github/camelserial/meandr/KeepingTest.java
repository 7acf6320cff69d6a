package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeepingTest extends DeviceTestSupport {
    private static final String CELL = "meandr:bus1?address=1&digits=3&timeout=20ms&guardTime=0";
    private final SimulatedDisplay display = new SimulatedDisplay(1);

    @Override
    protected List<SimulatedDisplay> devices() {
        return List.of(display);
    }

    private void awaitShown(String text) {
        await().untilAsserted(() -> assertThat(display.shown()).isEqualTo(text));
    }

    @Test
    void anUnchangedValueCostsNothingUnlessABroadcastCameBetween() {
        send(CELL, "123");
        assertThat(send(CELL, "123")).isEqualTo("UNCHANGED");
        assertThat(written()).hasSize(1);

        send("meandr:bus1?address=all", new Clear(1, 1));
        assertThat(send(CELL, "123")).isEqualTo("ACKNOWLEDGED");
        assertThat(display.shown()).isEqualTo("123");
    }

    @Test
    void aRefreshBringsValueAndBrightnessBackWithoutWritingTheEeprom() {
        send(CELL + "&persist=true", "111");
        send(CELL + "&refreshInterval=100ms", "222");
        send(CELL, new Brightness(1, 1, 7));
        display.powerCycle();

        awaitShown("222");
        await().until(() -> display.cell(1, 1).brightness() == 7);
        assertThat(display.eepromWrites()).isOne();
    }

    @Test
    void aDisplayThatReturnsGetsTheValueOrElseItsFallback() {
        display.powerOff();
        failure(CELL, "123");
        failure(CELL + "&column=2&validFor=1ms&fallbackText=---", "456");
        await().untilAsserted(() -> assertThat(
                        template.requestBody(CELL + "&operation=readState&json=true", "", String.class))
                .contains("---"));
        forgetWritten();
        display.powerOn();

        awaitShown("123");
        await().until(() -> display.cell(1, 2).text().equals("---"));
        assertThat(written()).noneMatch(frame -> frame.contains("36 35 34"));
    }
}
