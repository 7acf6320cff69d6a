package io.github.camelserial.signs.inventory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpreadsheetTest {
    private static final String PLAIN = """
            id;name;port;address;model;stop;tags
            mill-1;"Mühle; platform 1";tcp://127.0.0.1:4001;1;platform;Mill;north outdoor
            mill-2;Mill 2;tcp://127.0.0.1:4001;2;platform;007;
            """;

    @TempDir
    Path folder;

    static Stream<byte[]> asPeopleSaveIt() {
        return Stream.of(
                ("\ufeff" + PLAIN.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                PLAIN.getBytes(Charset.forName("windows-1252")),
                ("\ufeff" + separated('\t')).getBytes(StandardCharsets.UTF_16LE),
                separated(',').getBytes(StandardCharsets.UTF_16),
                separated('|').getBytes(StandardCharsets.UTF_8),
                ("sep=;\nSigns of the north;;\n\n" + PLAIN.replace("id;name;port", " ID ;Name;PORT") + ";;;;;;\n\n")
                        .getBytes(StandardCharsets.UTF_8),
                PLAIN.replaceAll("(?m)^(?=.)", "Mounted by;").getBytes(StandardCharsets.UTF_8),
                PLAIN.replace("ü", "u\u0308").getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void readsTheSame(byte[] saved) throws IOException {
        Inventory inventory = read(saved);

        assertThat(inventory.mistakes()).isEmpty();
        assertThat(inventory.signs().values())
                .map(sign -> sign.id() + " " + sign.name() + " " + sign.tags() + " "
                        + sign.wiring().bus() + " " + sign.wiring().address() + " "
                        + sign.face().rows() + " " + sign.listed().stops())
                .containsExactly(
                        "mill-1 Mühle; platform 1 [north, outdoor] 127.0.0.1-4001 1 3 [Mill]",
                        "mill-2 Mill 2 [] 127.0.0.1-4001 2 3 [007]");
    }

    @Test
    void allMistakesComeInOneGoEachWithItsLine() throws IOException {
        Inventory inventory = read((PLAIN + """
                mill-1;Twice;tcp://127.0.0.1:4001;3;platform;Mill;
                mill-4;Taken;tcp://127.0.0.1:4001;2;platfrom;Mill;

                mill-5;Nowhere;tpc://x;many;platform;Mill;
                """).getBytes(StandardCharsets.UTF_8));

        assertThat(inventory.mistakes())
                .map(mistake -> mistake.substring(mistake.indexOf("signs.csv")))
                .satisfiesExactly(
                        mistake -> assertThat(mistake)
                                .isEqualTo("signs.csv: line 4: the id 'mill-1' is taken already, by line 2"),
                        mistake -> assertThat(mistake)
                                .startsWith("signs.csv: line 5: unknown model 'platfrom' (did you mean platform?)"),
                        mistake -> assertThat(mistake)
                                .startsWith("signs.csv: line 5:")
                                .contains("at address 2 already"),
                        mistake -> assertThat(mistake)
                                .startsWith("signs.csv: line 7:")
                                .contains("tpc"),
                        mistake -> assertThat(mistake)
                                .startsWith("signs.csv: line 7:")
                                .contains("address", "many"));
        assertThat(inventory.signs().get("mill-2").mistakes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PK\3\4abc | it is a workbook; save it as CSV
            a;b;c | it has no header row
            id;port;address | there are no signs
            """, ignoreLeadingAndTrailingWhitespace = true)
    void whatIsNoListOfSignsIsRefused(String text, String cause) {
        assertThatThrownBy(() -> read(text.getBytes(StandardCharsets.UTF_8))).hasMessageContaining(cause);
    }

    @Test
    void anOpenQuoteDoesNotSwallowTheSignsBelowIt() {
        assertThatThrownBy(() -> read(PLAIN.replace("1\"", "1").getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("line 2: a quote is not closed");
    }

    private static String separated(char separator) {
        return PLAIN.replace(';', separator).replace("Mühle" + separator, "Mühle;");
    }

    private Inventory read(byte[] sheet) throws IOException {
        Files.write(folder.resolve("signs.csv"), sheet);
        Path file = Files.writeString(
                folder.resolve("network.yaml"),
                "version: 1\ngtfs: feed.zip\nmodels: {platform: {rows: 3}}\nsigns: signs.csv\n");
        return new InventoryFile(file, Overrides.NONE, text -> text).read();
    }
}
