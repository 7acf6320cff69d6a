package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.port.LineSettings;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PromptnessTest {
    private final Promptness promptness = new Promptness();

    @Test
    void takesFourShortWaitsInARow() {
        waitsOf(Promptness.MOMENT, 3);
        assertThat(promptness.isPrompt()).isFalse();
        waitsOf(Promptness.MOMENT, 1);
        assertThat(promptness.isPrompt()).isTrue();
    }

    @Test
    void oneLongOrVainWaitStartsItOver() {
        waitsOf(0, 100);
        waitsOf(Promptness.MOMENT + 1, 1);
        waitsOf(0, 3);
        assertThat(promptness.isPrompt()).isFalse();
        waitsOf(0, 100);
        promptness.missed();
        assertThat(promptness.isPrompt()).isFalse();
    }

    @Test
    void aConversationOfThreeBytesOnAFastWireIsNotPrompt() {
        waitsOf(LineSettings.of(115_200, "8N1").nanosFor(3), 100);
        assertThat(promptness.isPrompt()).isFalse();
    }

    private void waitsOf(long nanos, int times) {
        IntStream.range(0, times).forEach(wait -> promptness.took(nanos));
    }
}
