package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.meandr.protocol.Dialect;
import io.github.camelserial.meandr.protocol.FactoryReset;
import io.github.camelserial.meandr.protocol.ReadSettings;
import io.github.camelserial.meandr.protocol.SetAddress;
import io.github.camelserial.meandr.protocol.StoredSettings;
import io.github.camelserial.meandr.protocol.WriteSettings;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversationTest extends MeandrTestSupport {
    private static final String SERVICE = "&allowServiceOperations=true&timeout=50ms&guardTime=1ms";

    @ParameterizedTest
    @CsvSource({
        "1, too many bytes, 1",
        "2, does not exist, 1",
        "3, checksum, 3",
        "4, timed out, 3",
        "5, master, 1",
        "6, not allowed, 1",
        "9, no such status, 1"
    })
    void eachStatusIsAnErrorOfItsOwn(int status, String named, int tries) {
        IntStream.range(0, 3).forEach(i -> display.refuseNext(status));
        assertThat(failure(DISPLAY, "1"))
                .isInstanceOf(DeviceRefusedException.class)
                .hasMessageContaining(named);
        assertThat(retries()).isEqualTo(tries - 1);
    }

    @Test
    void aLostAnswerToSetAddressLeavesTheOutcomeUnknown() {
        display.connect(lost -> {});
        assertThat(failure(DISPLAY + SERVICE, new SetAddress(null, 5))).isInstanceOf(OutcomeUnknownException.class);
        assertThat(written()).filteredOn(request -> request.contains(" 4e ")).hasSize(1);
        assertThat(display.address()).isEqualTo(5);
    }

    @Test
    void bySerialNumberItIsRepeated() {
        assertThat(failure("meandr:bus1?address=all" + SERVICE, new SetAddress("99991850", 5)))
                .isInstanceOf(DeviceTimeoutException.class);
        assertThat(written()).filteredOn(request -> request.contains(" 3e ")).hasSize(3);
        assertThat(display.address()).isOne();
    }

    @Test
    void settingsAreWrittenReadAndRestored() {
        send(DISPLAY + SERVICE, new WriteSettings(9, Bytes.of(0x1B, 2)));
        assertThat(template.requestBody(DISPLAY, new ReadSettings(9, 3)))
                .isEqualTo(new StoredSettings(9, List.of(0x1B, 2, 0x87)));
        send(DISPLAY + SERVICE, new FactoryReset(null));
        assertThat(display.settings(9, 2)).isEqualTo(Bytes.of(4, 4));
    }

    @Test
    void theServiceCodesCanBeSwapped() {
        wire().add(new SimulatedDisplay(9, 3, Dialect.LIST));
        send("meandr:bus1?address=9&serviceCodes=list" + SERVICE, new SetAddress(null, 3));
        assertThat(written()).endsWith("1b 09 00 04 4c 01 01 03 86");
    }

    @Test
    void aConsumerLearnsOfPresenceByPing() throws Exception {
        MockEndpoint events = consume(DISPLAY + "&line=2&pollInterval=20ms&timeout=50ms&guardTime=1ms");
        await().until(() -> events.getReceivedCounter() == 1);
        display.powerOff();
        await().atMost(Duration.ofSeconds(30)).until(() -> events.getReceivedCounter() == 2);
        display.powerOn();
        await().atMost(Duration.ofSeconds(30)).until(() -> events.getReceivedCounter() == 3);
        assertThat(bodies(events))
                .hasExactlyElementsOfTypes(Presence.Online.class, Presence.Offline.class, Presence.Online.class);
        assertThat(written()).containsOnly("1b 01 00 03 00 02 01 dd");
    }

    @Test
    void noDisplayIsGivenAnAddressThatAnotherHas() {
        wire().add(new SimulatedDisplay(9, 3, Dialect.EXAMPLES));
        String all = "meandr:bus1?address=all" + SERVICE;

        assertThat(failure(DISPLAY + SERVICE, new SetAddress(null, 9)))
                .hasMessageContaining("another display has address 9");
        assertThat(failure(all, new SetAddress(display.serialNumber(), 9))).hasMessageContaining("another display");
        assertThat(display.address()).isOne();
        assertThat(send(all, new SetAddress(display.serialNumber(), 1))).isEqualTo("ACKNOWLEDGED");
    }
}
