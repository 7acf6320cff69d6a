package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.ReadInputs;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest extends GcuTestSupport {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gcu:bus1?address=3&colums=0-9 | colums
            gcu:bus2?address=3 | unknown bus 'bus2'
            gcu:bus1?address=128 | address must be 0 to 127
            gcu:bus1?address=3&page=10 | page must be 0 to 9
            gcu:bus1?address=3&columns=0-30,30-60 | columns must not overlap
            gcu:bus1?address=3&columns=0-30:middle | alignment in columns
            gcu:bus1?address=3&page=ten | page must be a whole number
            gcu:bus1?address=3&group=0x100 | group must be 0 to 255, but is 256
            gcu:bus1?address=3&pollInterval=often | pollInterval must be a time
            gcu:bus1?address=all | broadcastAddress
            gcu:bus1?address=3&link=seab1n | link=#bean
            gcu:bus1?address=3&link=mis2 | did you mean mis1
            gcu:bus1?address=3&operation=clear | unknown operation
            """)
    void aWrongOptionStopsTheRoute(String uri, String named) {
        assertThatThrownBy(() -> RouteBuilder.addRoutes(
                        context, route -> route.from("direct:in").to(uri)))
                .hasStackTraceContaining(named);
        assertThat(written()).isEmpty();
    }

    static Stream<Arguments> badBodies() {
        return Stream.of(
                arguments(
                        "",
                        "fine\n" + "x".repeat(248),
                        "line 1: the text makes a telegram of 254 bytes, but the limit is 253"),
                arguments("&group=16", "x".repeat(247), "254 bytes"),
                arguments("", new Text(0, 0, "€".repeat(100)), "306 bytes"),
                arguments("&unmappable=fail", "Dvořák", "'ř'"),
                arguments("&line=1", "a\nb", "line=1 takes one"),
                arguments("&lines=2", "a\nb\nc", "lines=2"),
                arguments("&columns=0-9", "a\tb", "2 cells"),
                arguments("&columns=0-9,10-19", "a\tb\n".repeat(51), "fields on a page must be 0 to 100"),
                arguments(
                        "",
                        List.of(new KeepAlive(), Map.of("operation", "clearLine", "line", 256)),
                        "command 2 of 2: clearLine: line"),
                arguments("", new SetGroup(1), "allowServiceOperations"),
                arguments("&acknowledge=false", new ReadInputs(), "acknowledge=false"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("badBodies")
    void aBadBodyIsNamedAndNothingIsSent(String options, Object body, String named) {
        assertThat(failure(SIGN + options, body))
                .isInstanceOf(InvalidMessageException.class)
                .hasMessageContaining(named);
        assertThat(written()).isEmpty();
    }
}
