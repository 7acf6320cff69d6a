package io.github.camelserial.common.bus.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EarlyByteFilterTest {

    private static final LineSettings LINE = LineSettings.of(9600, "8N1");
    private static final long LATE = Nanos.millis(100);

    private final EarlyByteFilter filter = new EarlyByteFilter(false);

    private boolean dropsAnInstantAnswer() {
        filter.requested(0, 8, LINE);
        return filter.isTooEarly(1);
    }

    @Test
    void aPortProvesItsPaceByManyRequestsAndNotByManyAnswersToOne() {
        filter.requested(0, 8, LINE);
        IntStream.range(0, 48).forEach(module -> filter.answered(LATE));
        assertThat(dropsAnInstantAnswer()).isFalse();
        for (int request = 0; request < 32; request++) {
            filter.requested(0, 8, LINE);
            filter.answered(LATE);
        }
        assertThat(dropsAnInstantAnswer()).isTrue();
    }
}
