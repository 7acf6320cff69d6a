package io.github.camelserial.common.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.text.Normalizer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextsTest {

    /** Sorting a million accents as one run would take many minutes. */
    @ParameterizedTest
    @ValueSource(strings = {"\u0301\u0316", "\u0f73", "\ud834\udd6d\ud834\udd65", "\u0301\uff9e", "\u0301\ufeff\u0316"})
    void anEndlessRunOfAccentsIsRead(String accents) {
        String text = "a" + accents.repeat(500_000) + "e\u0301";
        assertTimeoutPreemptively(Duration.ofSeconds(30), () -> {
            assertThat(Texts.clean(text).endsWith("é")).isTrue();
            assertThat(Typed.isLabel("unit", text, "mA")).isFalse();
        });
    }

    @Test
    void aLongTextWithUpToThirtyAccentsOnALetterIsComposedWhole() {
        String text = ("Zu\u0308rich e\u0302\u0323 a" + "\u0316".repeat(29) + "\u0301").repeat(50);
        assertThat(Texts.clean(text)).isEqualTo(Normalizer.normalize(text, Normalizer.Form.NFC));
    }
}
