package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.protocol.Frame;
import io.github.camelserial.meandr.protocol.Ping;
import io.github.camelserial.meandr.protocol.SetAddress;
import io.github.camelserial.meandr.protocol.Text;
import io.github.camelserial.meandr.sim.Cell;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextBodyTest extends MeandrTestSupport {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                       | -12.5  | 21 01 01 35 b2 31 2d    | -12.5
            ''                       | 12,5   | 21 01 01 35 b2 31       | 12.5
            ''                       | 1,234.5 | 21 01 01 35 b4 33 32 31 | 1234.5
            ''                       | -1.234,5 | 21 01 01 35 b4 33 32 31 2d | -1234.5
            ''                       | 1’234.5 | 21 01 01 35 b4 33 32 31 | 1234.5
            ''                       | 1\u202f234 | 21 01 01 34 33 32 31  | 1234
            ''                       | 1,000,000 | 21 01 01 30 30 30 30 30 30 31 | 1000000
            ''                       | 1,00,000 | 21 01 01 30 30 30 30 30 31 | 100000
            ''                       | 1.2.26 | 21 01 01 36 32 b2 b1    | 1.2.26
            ''                       | 21℃    | 21 01 01 43 7f 31 32    | 21°C
            ''                       | 21º\u0421 | 21 01 01 43 7f 31 32 | 21°C
            ''                       | 70℉    | 21 01 01 46 7f 30 37    | 70°F
            ''                       | 21°C   | 21 01 01 43 7f 31 32    | 21°C
            ''                       | 12:05  | 21 01 01 35 30 b2 31    | 12.05
            ''                       | −3     | 21 01 01 33 2d          | -3
            ''                       | 1/2    | 21 01 01 32 5f 31       | 1_2
            ''                       | ''     | 22 01 01                | ''
            &digits=3                | +7     | 21 01 01 37 20 20       | 7
            &digits=3                | .5     | 21 01 01 35 2e 20       | .5
            &mode=segments&digits=3  | 0.5    | 23 01 01 6d bf 00       | 0.5
            &mode=segments           | P.1    | 23 01 01 06 f3          | P.1
            &persist=true            | 1      | 01 01 01 31             | 1
            &acknowledge=false       | 1      | a1 01 01 31             | 1
            &persist=true&acknowledge=false | 1 | 81 01 01 31           | 1
            &operation=brightness    | 7      | 25 01 01 07             | ___
            """)
    void showsWhatPeopleWrite(String options, String body, String bytes, String shown) {
        send(DISPLAY + options, body);
        assertThat(written())
                .containsExactly(new Frame(1, 0, Bytes.hex(bytes)).bytes().toString());
        assertThat(display.shown()).isEqualTo(shown);
    }

    @Test
    void controlCharactersStayOffTheWire() {
        send(DISPLAY, "1\u001b\u00002\u007f\r\n");
        assertThat(Frame.unchecked(Bytes.hex(written().get(0))).body()).hasToString("21 01 01 20 32 20 20 31");
    }

    @Test
    void headersNameTheCell() {
        template.sendBodyAndHeaders(DISPLAY, 42, Map.of(MeandrConstants.LINE, 2, MeandrConstants.COLUMN, "3"));
        assertThat(display.cell(2, 3).text()).isEqualTo("42");
    }

    @Test
    void anEmptyBroadcastBlanksOnlyItsCell() {
        send(DISPLAY + "&line=2", "5");
        send("meandr:bus1?address=all", "");
        assertThat(display.cells()).extracting(Cell::text).containsExactly("", "5");
    }

    static Stream<Arguments> badBodies() {
        String all = "meandr:bus1?address=all&allowServiceOperations=true";
        return Stream.of(
                arguments(DISPLAY + "&digits=3", "-12.5", "needs 4 digits, but the cell has digits=3"),
                arguments(DISPLAY + "&digits=3", new Text(1, 1, "1234"), "digits=3"),
                arguments(DISPLAY, "1".repeat(253), "1 to 252"),
                arguments(DISPLAY, "1\n2", "2 rows"),
                arguments(DISPLAY + "&unmappable=fail", "5 W", "'W'"),
                arguments(DISPLAY, new SetAddress(null, 2), "allowServiceOperations"),
                arguments(DISPLAY, Map.of("operation", "readAddress", "serialNumber", 31850), "eight digits"),
                arguments(all, List.of(new Clear(1, 1), new Ping(1, 1)), "needs an answer"),
                arguments(all, new Clear(2, 1), "every cell"),
                arguments(all, new SetAddress(null, 2), "state serialNumber"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("badBodies")
    void aBadBodyIsNamedAndNothingIsSent(String uri, Object body, String named) {
        assertThat(failure(uri, body))
                .isInstanceOf(InvalidMessageException.class)
                .hasMessageContaining(named);
        assertThat(written()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "address=254, address must be 1 to 253",
        "address=1&line=0, line must be 1",
        "address=1&digits=0, digits must be 1"
    })
    void aWrongOptionStopsTheRoute(String options, String named) {
        assertThatThrownBy(() -> RouteBuilder.addRoutes(
                        context, route -> route.from("direct:in").to("meandr:bus1?" + options)))
                .hasStackTraceContaining(named);
    }
}
