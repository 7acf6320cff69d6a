package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.Traffic;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Framings;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gtd.protocol.Gtd;
import io.github.camelserial.gtd.protocol.GtdFraming;
import io.github.camelserial.keypad.protocol.KeypadFraming;
import io.github.camelserial.linax.protocol.Frame;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every framing finds a valid frame behind any noise, and so does {@code decode}. The one exception is noise that
 * makes a frame together with the first of the valid bytes, which nothing can tell from a real one.
 */
class NoiseTest {

    private static final CamelContext CAMEL = new DefaultCamelContext();
    private static final int ROUNDS = 1500;

    /** On DIN links, the end of a block counts as such a frame: its check may be any byte. */
    private static final Pattern DIN_TAIL = Pattern.compile("(?s).*[0-9A-F]{2}[\\x03\\x17]");

    /** The frames are literal bytes. {@code uri} is null for a framing that {@code decode} does not know. */
    record Case(String uri, boolean fromHost, Framing<?> framing, String frames) {

        List<Bytes> valid() {
            return Stream.of(frames.split(",")).map(Bytes::hex).toList();
        }
    }

    static Stream<Case> cases() {
        String linax = "10 00 05 10 15 16, 68 08 08 68 00 05 15 10 00 02 01 04 31 16, 68 04 04 68 00 05 16 03 1e 16";
        String block = "02 38 32 30 30 30 38 30 30 03 01";
        return Stream.of(
                new Case("gcu:b", false, Mis1.FRAMING, "06, 15, 02 82 00 08 00 03 8d"),
                new Case("gcu:b", true, Mis1.FRAMING, "04 81 05, 04 81 02 31 00 03 b4, 06"),
                new Case("gcu:b?link=din-a", false, Din.A, "02 38 32 30 30 30 38 30 30 03"),
                new Case("gcu:b?link=din-c", false, Din.C, "05, 04, 15, 10 30, 10 31, " + block),
                new Case("gcu:b?link=din-d", false, Din.D, "04, 41 15, 41 10 30, 10 31, " + block),
                new Case("gcu:b?link=din-d", true, Din.D, "41 05, 61 05, 04"),
                new Case(
                        "meandr:b",
                        false,
                        io.github.camelserial.meandr.protocol.Frame.ANSWERS,
                        "1b 00 01 04 00 00 01 01 dd"),
                new Case("meandr:b", true, io.github.camelserial.meandr.protocol.Frame.ANY, "1b 01 00 03 00 02 01 dd"),
                new Case("gtd:b", false, GtdFraming.ANSWERS, Gtd.ACK.toString()),
                new Case(
                        "gtd:b",
                        true,
                        new GtdFraming(CharacterSet.of(StandardCharsets.US_ASCII)),
                        "02 48 69 18 03, 1b 3d, 1b 59 21 22, 0d"),
                new Case("keypad:b", false, KeypadFraming.REPORTS, "50 31 32 0d 0a, 41 43 4b 30 31 0d 0a"),
                new Case("keypad:b", true, KeypadFraming.COMMANDS, "4c 4f 4e 30 31 0d 0a, 53 43 41 4e 0d 0a"),
                new Case("linax:b", false, Frame.ANSWERS, linax),
                new Case(
                        "linax:b", true, Frame.FRAMING, "10 05 00 01 06 16, a2 05 00 15 10 00 02 01 00 00 00 00 2d 16"),
                new Case(null, false, Framings.delimited(Bytes.of(2), Bytes.of(3), Checksum.XOR), "02 41 43 02 03"),
                new Case(null, false, Framings.fixedLength(Bytes.of(2), 2, Checksum.SUM8), "02 01 04 05"),
                new Case(
                        null,
                        false,
                        Framings.lengthField(Bytes.EMPTY, 2, 0, Checksum.CRC16_MODBUS),
                        "01 04 02 00 2a 38 ef"));
    }

    /** Random bytes, bytes of the protocol, and frames that are cut off or damaged. */
    private static Bytes noise(List<Bytes> frames, Random random) {
        Bytes noise = Bytes.EMPTY;
        for (int parts = 1 + random.nextInt(4); parts > 0; parts--) {
            Bytes frame = frames.get(random.nextInt(frames.size()));
            int at = random.nextInt(frame.length());
            noise = noise.concat(
                    switch (random.nextInt(6)) {
                        case 0 ->
                            Bytes.of(random.ints(1 + random.nextInt(8), 0, 256).toArray());
                        case 1 -> Bytes.of(frame.get(at));
                        case 2 ->
                            Bytes.of(new int[] {0x02, 0x03, 0x04, 0x10, 0x17, 0x1B, 0x68, 0xA2}[random.nextInt(8)]);
                        case 3 -> frame.slice(0, at);
                        case 4 -> frame.slice(at);
                        default ->
                            frame.slice(0, at)
                                    .concat(Bytes.of(random.nextInt(256)))
                                    .concat(frame.slice(at + 1));
                    });
        }
        return noise;
    }

    /** Where each frame that is found starts and ends. The stream arrives in random pieces. */
    private static <F> List<List<Integer>> found(Framing<F> framing, Bytes stream, Random random) {
        int[] length = {0};
        Framing<F> measuring = new Framing<>() {
            @Override
            public Scan<F> scan(Bytes input) {
                return framing.scan(input).map((bytes, frame) -> {
                    length[0] = bytes;
                    return frame;
                });
            }

            @Override
            public boolean searchesDamage() {
                return framing.searchesDamage();
            }

            @Override
            public boolean countsInDamage(F frame, boolean atItsEnd) {
                return framing.countsInDamage(frame, atItsEnd);
            }
        };
        FrameBuffer buffer = new FrameBuffer();
        List<List<Integer>> places = new ArrayList<>();
        for (int given = 0; given < stream.length(); ) {
            int next = given + 1 + random.nextInt(stream.length() - given);
            buffer.add(stream.slice(given, next));
            given = next;
            while ((given == stream.length() ? buffer.last(measuring) : buffer.next(measuring)) != null) {
                int end = given - buffer.pending().length();
                places.add(List.of(end - length[0], end));
            }
        }
        return places;
    }

    private static boolean imitates(Case test, Framing<?> framing, Bytes noise, Bytes frame) {
        Bytes stream = noise.concat(frame);
        return (test.framing instanceof Din
                        && frame.length() == 1
                        && DIN_TAIL.matcher(noise.toLatin1()).matches())
                || IntStream.range(0, noise.length())
                        .anyMatch(start -> framing.scan(stream.slice(start)) instanceof Scan.Found<?> found
                                && start + found.length() > noise.length());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aFramingFindsTheFrame(Case test) {
        Random random = new Random(1);
        int proved = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Bytes frame = test.valid().get(random.nextInt(test.valid().size()));
            Bytes noise = noise(test.valid(), random);
            if (!imitates(test, test.framing, noise, frame)) {
                assertThat(found(test.framing, noise.concat(frame), random))
                        .as("%s behind %s", frame, noise)
                        .contains(List.of(noise.length(), noise.length() + frame.length()));
                proved++;
            }
        }
        assertThat(proved).isGreaterThan(ROUNDS * 8 / 10);
    }

    static Stream<Case> decoded() {
        return cases().filter(test -> test.uri != null);
    }

    @ParameterizedTest
    @MethodSource("decoded")
    void decodeNamesTheFrame(Case test) {
        CAMEL.start();
        DeviceEndpoint<?, ?> device = CAMEL.getEndpoint(test.uri, DeviceEndpoint.class);
        Random random = new Random(2);
        for (int round = 0; round < ROUNDS; round++) {
            Bytes frame = test.valid().get(random.nextInt(test.valid().size()));
            Bytes noise = noise(test.valid(), random);
            List<Traffic.Row> rows = new ArrayList<>();
            Traffic<?> traffic = new Traffic<>(device.createDissector(), rows::add);
            if (random.nextBoolean()) {
                traffic.undirected(noise.concat(frame));
            } else {
                traffic.add(null, test.fromHost, noise.concat(frame));
            }
            traffic.end();
            if (!imitates(test, device.createDissector().framing(test.fromHost), noise, frame)) {
                Traffic.Row last = rows.get(rows.size() - 1);
                assertThat(last.bytes())
                        .as("%s behind %s: %s", frame, noise, rows)
                        .isEqualTo(frame);
                assertThat(last.error())
                        .as("%s behind %s: %s", frame, noise, rows)
                        .isNull();
            }
        }
    }
}
