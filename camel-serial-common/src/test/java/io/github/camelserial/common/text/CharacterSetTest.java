package io.github.camelserial.common.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.camelserial.common.frame.Bytes;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharacterSetTest {
    private final CharacterSet cp437 = CharacterSet.of(Charset.forName("IBM437"));

    @ParameterizedTest
    @CsvSource({
        "Dvořák – Straße,Dvorák - Straße",
        "Łódź,Lódz",
        "Москва,Moskva",
        "„Ost“ 5 €,\"Ost\" 5 EUR",
        "Bus 🚌,Bus ?"
    })
    void transliteratesOnlyWhatIsMissing(String text, String fitted) {
        assertThat(cp437.fit(text, Unmappable.TRANSLITERATE)).isEqualTo(fitted);
    }

    @Test
    void decomposedAccentsAndAByteOrderMarkMakeNoDifference() {
        assertThat(cp437.encode(cp437.fit("\uFEFFMu\u0308nchen", Unmappable.FAIL)))
                .hasToString("4d 81 6e 63 68 65 6e");
        assertThat(Texts.lines("a\r\n\r\nb\r\n")).containsExactly("a", "", "b");
    }

    @Test
    void controlCharactersNeverPass() {
        assertThat(cp437.fit("a\0b\033c\177", Unmappable.TRANSLITERATE)).isEqualTo("a b c ");
        assertThat(cp437.fit("a\0ř", Unmappable.REPLACE)).isEqualTo("a??");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cp437.encode("a\0"))
                .withMessageContaining("U+0000");
    }

    @Test
    void failNamesTheCharacter() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cp437.fit("Dvořák", Unmappable.FAIL))
                .withMessageContaining("'ř' (U+0159) is not in IBM437");
    }

    @Test
    void bytesAreDecodedByTheirMarkAndRefusedIfInvalid() {
        assertThat(Texts.decode(Bytes.hex("ff fe fc 00").toArray(), StandardCharsets.UTF_8))
                .isEqualTo("ü");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Texts.decode(Bytes.hex("4d fc 6e").toArray(), StandardCharsets.UTF_8))
                .withMessageContaining("not valid UTF-8 at byte 1");
    }
}
