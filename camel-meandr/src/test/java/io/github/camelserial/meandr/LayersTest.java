package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Text;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayersTest extends MeandrTestSupport {
    private static final String ALL = "meandr:bus1?address=all";

    @TempDir
    static Path folder;

    private volatile Instant now = Instant.now();

    @Override
    protected String busOptions() {
        return super.busOptions() + "&state=" + folder.resolve(String.valueOf(System.identityHashCode(this)));
    }

    private void awaitShown(String text) {
        await().untilAsserted(() -> assertThat(display.shown()).isEqualTo(text));
    }

    @Test
    void aHigherLayerCoversItsCellAlone() {
        send(DISPLAY, "1");
        send(DISPLAY + "&layer=5&persist=true", "Err");

        assertThat(List.of(send(DISPLAY, "2"), send(DISPLAY + "&column=2", "7")))
                .containsExactly("COVERED", "ACKNOWLEDGED");
        send(DISPLAY, new Text(1, 1, "3"));
        assertThat(display.shown()).isEqualTo("Err");
        assertThat(template.requestBody(DISPLAY, new ReadState()))
                .isEqualTo(new DeviceState(true, "Err\t7", 5, true, List.of()));

        send(DISPLAY + "&layer=5", "");
        assertThat(display.shown()).isEqualTo("3");
        assertThat(display.eepromWrites()).isZero();
    }

    @Test
    void aLayerForAllEndsByItselfAlsoOnADisplayThatNobodyNames() {
        SerialBusComponent.of(context).useClock(() -> now);
        SimulatedDisplay unnamed = wire().add(new SimulatedDisplay(9));
        send(DISPLAY, "1");
        send(DISPLAY + "&column=2", "2");

        send(ALL + "&layer=9&validFor=1m", "OFF");
        assertThat(unnamed.shown()).isEqualTo(display.shown()).endsWith("FF");
        now = now.plusSeconds(60);

        awaitShown("1");
        assertThat(unnamed.shown()).isEmpty();
        assertThat(display.cell(1, 2).text()).isEqualTo("2");
    }

    @Test
    void aRefusedValueLeavesTheOneBeforeIt() {
        send(DISPLAY, "1");
        display.refuseNext(6);

        assertThat(failure(DISPLAY, "2")).isInstanceOf(DeviceRefusedException.class);

        assertThat(template.requestBody(DISPLAY, new ReadState(), DeviceState.class)
                        .text())
                .isEqualTo("1");
    }

    @Test
    void valueAndBrightnessComeBackFromTheStoreWithoutWritingTheEeprom() {
        send(DISPLAY + "&persist=true&serviceCodes=list&column=1", "1");
        send(DISPLAY + "&mode=segments", "2");
        send(DISPLAY, new Brightness(1, 1, 7));
        template.stop();
        SerialBusComponent.of(context).forgetWanted("bus1");
        display.powerCycle();

        template.start();
        send("meandr:bus1?address=2", "5");

        awaitShown("2");
        await().until(() -> display.cell(1, 1).brightness() == 7);
        assertThat(display.eepromWrites()).isOne();
    }

    @Test
    void aNumberThatWouldShowWithSeveralPointsIsRefused() {
        assertThat(failure(DISPLAY, "12,34.5")).hasMessageContaining("several points");
    }
}
