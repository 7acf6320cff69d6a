package io.github.camelserial.common.bus.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EchoFilterTest {
    @ParameterizedTest
    @ValueSource(strings = {"04 81 06 03 06", "ff 00 04 81 06 03 06", "44 81 06 03 06", "04 81 46 03 06"})
    void theEchoIsFoundAtEveryCutDespiteNoiseAndDamage(String stream) {
        Bytes received = Bytes.hex(stream);
        for (int cut = 0; cut <= received.length(); cut++) {
            EchoFilter filter = new EchoFilter();
            filter.sent(Bytes.hex("04 81 06 03"));
            assertThat(filter.filter(received.slice(0, cut)).concat(filter.filter(received.slice(cut))))
                    .hasToString("06");
        }
    }
}
