package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;

class OneWayBroadcastTest extends MeandrTestSupport {
    @Test
    void aValueForAllAsksNoAnswerOfAOneWayDisplay() {
        send(DISPLAY + "&acknowledge=false", "7");
        String silent = written().get(0);
        send(DISPLAY + "&acknowledge=false", "8");
        forgetWritten();

        send("meandr:bus1?address=all", "7");

        await().until(() -> written().size() == 2);
        assertThat(written().get(1)).isEqualTo(silent);
    }
}
