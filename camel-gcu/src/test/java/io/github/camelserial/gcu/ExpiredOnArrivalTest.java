package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExpiredOnArrivalTest extends GcuTestSupport {
    @Test
    void anExpiredCoverDoesNotStayBecauseTheSignShowsTheSameText() {
        send(SIGN, "Harbour");
        template.sendBodyAndHeaders(
                SIGN, "Harbour", Map.of("CamelGcuLayer", 5, "CamelGcuExpires", Instant.EPOCH.plusSeconds(1)));

        assertThat(send(SIGN, "Airport")).isEqualTo("ACKNOWLEDGED");
        assertThat(sign.shown().get(0)).isEqualTo("Airport");
    }
}
