package io.github.camelserial.common.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FontFileTest {

    private static final String USUAL = "{\"version\":1,\"default\":6,\"widths\":{\"i\":3,\"ü\":7}}";
    private static final Font FONT = Font.of(6, Map.of("i", 3, "ü", 7));

    @TempDir
    Path folder;

    private Font read(String text, Charset charset) throws IOException {
        return Font.read(Files.write(folder.resolve("font.json"), text.getBytes(charset)));
    }

    @Test
    void aCharacterThatIsNotListedHasTheDefaultWidth() throws IOException {
        assertThat(read(USUAL, UTF_8).width("iüx")).isEqualTo(3 + 7 + 6);
    }

    @Test
    void aFileAsPeopleSaveItReadsTheSame() throws IOException {
        assertThat(List.of(
                        read("\uFEFF" + USUAL + "\r\n", UTF_8),
                        read("\uFEFF" + USUAL, StandardCharsets.UTF_16LE),
                        read(USUAL.replace("ü", "u\u0308"), UTF_8),
                        read(USUAL.replaceAll("(\\d)", "\"$1\""), UTF_8),
                        read(USUAL.replace("3", "3.0"), UTF_8),
                        read(FontFile.write(6, Map.of("i", 3, "ü", 7, "x", 6)), UTF_8)))
                .containsOnly(FONT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                                  | must be an object
            {"default":6}                                       | version is missing
            {"version":2,"default":6}                           | reads version 1, but it has 2
            {"version":1}                                       | default is missing
            {"version":1,"default":0}                           | default must be 1 to 255
            {"version":1,"default":6,"width":{}}                | widths
            {"version":1,"default":6,"widths":[3]}              | widths must be an object
            {"version":1,"default":6,"widths":{"ij":3}}         | must be one character
            {"version":1,"default":6,"widths":{"i":-3}}         | must be 1 to 255
            {"version":1,"default":6,"widths":{"i":2.5}}        | the width of
            {"version":1,"default":6,"widths":{"i":"thin"}}     | thin
            {"version":1,"default":6,"widths":{"ü":5,"u\u0308":6}} | twice
            {"version":1,"default":6                            | JSON
            """)
    void aWrongFileIsRefusedWithItsNameAndTheCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(text, UTF_8))
                .withMessageContainingAll("font.json", cause);
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Font.read(folder.resolve("none.json")))
                .withMessageEndingWith("none.json does not exist");
    }
}
