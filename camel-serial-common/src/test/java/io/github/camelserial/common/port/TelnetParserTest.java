package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TelnetParserTest {

    private static List<String> parse(Bytes... pieces) {
        List<String> parts = new ArrayList<>();
        TelnetParser parser = new TelnetParser(new TelnetParser.Handler() {
            @Override
            public void data(int value) {
                parts.add(Bytes.of(value).toString());
            }

            @Override
            public void negotiation(int verb, int option) {
                parts.add("offer " + Bytes.of(verb, option));
            }

            @Override
            public void subnegotiation(Bytes content) {
                parts.add("sub " + content);
            }
        });
        Stream.of(pieces).forEach(piece -> parser.feed(piece.toArray()));
        return parts;
    }

    @Test
    void readsTheSameAtEverySplit() {
        Bytes stream = Bytes.hex("41 ffff fffb00 0d00 fff1 fffa2c6500fffff0fff0 ffff f0 fffdff fffafff0 42");
        for (int i = 0; i <= stream.length(); i++) {
            for (int j = i; j <= stream.length(); j++) {
                assertThat(String.join("|", parse(stream.slice(0, i), stream.slice(i, j), stream.slice(j))))
                        .isEqualTo("41|ff|offer fb 00|0d|00|sub 2c 65 00 ff f0|ff|f0|offer fd ff|sub |42");
            }
        }
    }

    @Test
    void aCommandEndsABrokenSubnegotiation() {
        assertThat(parse(Bytes.hex("fffa2c01 fffb03 41"))).containsExactly("offer fb 03", "41");
    }

    @Test
    void anEndlessSubnegotiationDoesNotSwallowTheStream() {
        assertThat(parse(Bytes.hex("fffa"), Bytes.copyOf(new byte[256]), Bytes.hex("41 42")))
                .containsExactly("41", "42");
    }

    @Test
    void randomInputReadsTheSameHoweverItIsCut() {
        Random random = new Random(2217);
        for (int round = 0; round < 500; round++) {
            Bytes stream = Bytes.of(IntStream.range(0, 400)
                    .map(i -> random.nextBoolean() ? 255 - random.nextInt(7) : random.nextInt(256))
                    .toArray());
            int cut = random.nextInt(stream.length());
            assertThat(parse(stream.slice(0, cut), stream.slice(cut))).isEqualTo(parse(stream));
        }
    }
}
