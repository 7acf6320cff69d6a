package io.github.camelserial.gtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest extends GtdTestSupport {
    private static final String COLUMNS = PLAIN + "&columns=1-3,5-9:center,11-14:right";

    @Test
    void cellsGoIntoTheirRanges() {
        send(COLUMNS, "a\tb\t5€\n\t\tc");
        assertThat(telegrams()).containsExactly(block("a     b   5EUR\030\037             c"));
        send(COLUMNS + GRID, "abc\tdefgh");
        shows("|abc defgh");
    }

    @Test
    void whatDoesNotFitIsRefused() {
        assertThat(failure(COLUMNS, "a\na\tb\t55€"))
                .hasMessageContaining("cell 3 of line 2 has 5 characters, but the column 11-14 has room for 4");
        assertThat(failure(COLUMNS, "a\tb\tc\td")).hasMessageContaining("line 1 has 4 cells, but columns names 3");
        assertThat(written()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            columns=0-5                    | the start of 0-5 in columns must be 1 to 40
            columns=5-41                   | the end of 5-41 in columns must be 5 to 40
            columns=1-5,5-9                | must not overlap, but 5-9 does
            columns=1-5:scroll             | alignment in columns
            columns=5                      | columns must be character ranges
            columns=1-2&fallbackText=abc   | fallbackText: cell 1 of line 1
            """)
    void badOptionsFailTheStart(String options, String error) {
        assertThatThrownBy(() -> context.getEndpoint(PLAIN + "&" + options)).hasMessageContaining(error);
    }
}
