package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.testkit.ComponentPage;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.linax.protocol.Parameters;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinaxPageTest extends ComponentPage {
    LinaxPageTest() {
        super("linax");
    }

    @Test
    void listsEveryParameter() throws IOException {
        StringBuilder table =
                new StringBuilder("| Parameter | Field | Offset | Values | Access |\n|---|---|---|---|---|\n");
        Parameters.all()
                .forEach(p -> table.append("| `%s` | %02X | %02X | %s | %s |\n"
                        .formatted(
                                p.name(),
                                p.field(),
                                p.offset(),
                                p.allowed().replaceAll("'([^']*)'", "`$1`"),
                                Names.of(p.access()))));
        Docs.assertSection("docs/linax-parameters.md", "parameters", table.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "10,18", "11,79", "12,79", "13,79", "14,79", "17,128", "18,10", "19,20", "1B,13", "1C,5", "1D,32", "1E,35"
    })
    void theTableCoversEveryByteOfTheManualsFields(String field, int size) {
        assertThat(Parameters.inField(Integer.parseInt(field, 16)).stream()
                        .flatMap(p -> IntStream.range(p.offset(), p.end()).boxed())
                        .distinct())
                .containsExactlyElementsOf(IntStream.range(0, size).boxed().toList());
    }
}
