package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.camelserial.common.frame.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

class TelnetFuzz {
    /** The parser gives the same parts, of bounded size, wherever the stream is cut. */
    @FuzzTest(maxDuration = "10s")
    void parses(byte[] input) {
        int cut = input.length / 2;
        assertThat(parts(Arrays.copyOf(input, cut), Arrays.copyOfRange(input, cut, input.length)))
                .isEqualTo(parts(input));
    }

    private static List<Object> parts(byte[]... pieces) {
        List<Object> parts = new ArrayList<>();
        TelnetParser parser = new TelnetParser(new TelnetParser.Handler() {
            @Override
            public void data(int value) {
                parts.add(value);
            }

            @Override
            public void negotiation(int verb, int option) {
                parts.add(List.of(verb, option));
            }

            @Override
            public void subnegotiation(Bytes content) {
                assertThat(content.length()).isLessThanOrEqualTo(TelnetParser.LONGEST_SUBNEGOTIATION);
                parts.add(content);
            }
        });
        Stream.of(pieces).forEach(parser::feed);
        return parts;
    }
}
