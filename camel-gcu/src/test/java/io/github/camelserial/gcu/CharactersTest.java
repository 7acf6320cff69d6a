package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.github.camelserial.gcu.protocol.CurrentText;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharactersTest extends GcuTestSupport {
    private static final String LINE = SIGN + "&line=0&lines=12&show=false";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                           | 5\u00a0m\u202fn  | 35 20 6d 20 6e
            &unmappable=fail             | 5\u00a0m        | 35 20 6d
            &charset=IBM437              | 5\u00a0┤        | 35 20 b4
            ''                           | ◖▮◗‗█ü          | b4 ff b5 b6 db 81
            &unmappable=replace          | a┤╡╢\uf01a      | 61 3f 3f 3f 3f
            &charset=IBM850              | Áø              | b5 9b
            &symbols=1A:→,E0:🚲          | →🚲\ufe0fα◖      | 1a e0 61 b4
            &charset=cp866&symbols=80:→  | →БА             | 80 81 41
            """)
    void textsAndCommandsUseTheSignsTable(String options, String text, String codes) {
        send(LINE + options, text);
        send(LINE + options, new Text(0, 0, text));

        assertThat(written())
                .hasSize(2)
                .allMatch(frame -> frame.startsWith("04 83 02 11 00 00 00 00 00 " + codes + " 03"));
    }

    @Test
    void whatIsReadBackIsInTheSignsTableToo() {
        String uri = LINE + "&charset=IBM850&symbols=1A:→";
        send(uri, "Á→ø");

        assertThat(template.requestBody(uri, new ReadText(0, 0, 0, 255), CurrentText.class)
                        .text())
                .isEqualTo(RichText.of("Á→ø"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            charset=UTF-8     | not a single-byte
            charset=klingon   | charset must name
            symbols=E0        | symbols must list
            symbols=E0:ab     | symbols must list
            symbols=00:a      | 00 starts a look
            symbols=E0:a,E1:a | twice
            """)
    void aWrongTableIsRefusedAtTheStart(String option, String error) {
        assertThatException()
                .isThrownBy(() -> context.getEndpoint(SIGN + "&" + option))
                .withMessageContaining(error);
    }
}
