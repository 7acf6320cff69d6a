package io.github.camelserial.common.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingsTest {
    private static final Bytes NINE_DIGITS = Bytes.ascii("123456789");

    /** The CRCs are the catalogued check values; the digits sum to 1dd. */
    @ParameterizedTest
    @CsvSource({
        "NONE,''",
        "SUM8,dd",
        "SUM8_INVERTED,22",
        "SUM8_NEGATED,23",
        "SUM7,dd",
        "XOR,31",
        "CRC16_MODBUS,37 4b",
        "CRC16_CCITT,29 b1"
    })
    void checksums(Checksum checksum, String expected) {
        assertThat(checksum.of(NINE_DIGITS)).hasToString(expected);
        assertThat(checksum.verifies(checksum.append(NINE_DIGITS))).isTrue();
    }

    @Test
    void delimitedFramesSurviveEveryCutAndIdleNoise() {
        Framing<Bytes> framing = Framings.delimited(Bytes.of(2), Bytes.hex("0d0a"), Checksum.XOR);
        assertFrames(framing, "00 ff 02 41 00 ff be 0d 0a ff 02 42 42 0d 0a 00", "41 00 ff", "42");
    }

    @Test
    void aCheckByteMayEqualTheDelimiter() {
        assertFrames(Framings.delimited(Bytes.of(2), Bytes.of(3), Checksum.XOR), "02 41 42 03 03", "41 42");
    }

    @Test
    void fixedLengthFramesAreFoundBehindADamagedOne() {
        assertFrames(
                Framings.fixedLength(Bytes.of(0x1b), 2, Checksum.SUM8), "1b 1b 01 02 03 1b 1b 01 1c", "01 02", "1b 01");
    }

    @Test
    void lengthFieldReadsAModbusAnswer() {
        Framing<Bytes> framing = Framings.lengthField(Bytes.EMPTY, 2, 0, Checksum.CRC16_MODBUS);
        assertFrames(framing, "01 04 02 ff ff b8 80", "01 04 02 ff ff");
    }

    @Test
    void aFalseStartIsGivenUpAtTheDeadline() {
        Framing<Bytes> framing = Framings.lengthField(Bytes.of(0x1b), 0, 0, Checksum.SUM8);
        FrameBuffer buffer = new FrameBuffer();
        buffer.add(Bytes.hex("1b f0 1b 01 41 42"));
        assertThat(buffer.next(framing)).isNull();
        assertThat(buffer.last(framing)).hasToString("01 41");
    }

    @Test
    void aFrameThatNeverEndsIsNotKept() {
        Framing<Bytes> lines = Framings.delimited(Bytes.EMPTY, Bytes.of(10), Checksum.NONE);
        FrameBuffer buffer = new FrameBuffer();
        for (int i = 0; i < 100; i++) {
            buffer.add(Bytes.copyOf(new byte[500]));
            assertThat(buffer.next(lines)).isNull();
            assertThat(buffer.pending().length()).isLessThan(Framing.MAX_LENGTH);
        }
    }

    @Test
    void hexIsReadAsPeopleWriteIt() {
        assertThat(Bytes.hex(" 0x1B, 0x01\r\nff00 ")).hasToString("1b 01 ff 00");
        assertThatIllegalArgumentException().isThrownBy(() -> Bytes.hex("1b 1")).withMessageContaining("'1'");
    }

    private static void assertFrames(Framing<Bytes> framing, String stream, String... expected) {
        Bytes bytes = Bytes.hex(stream);
        for (int cut = 0; cut <= bytes.length(); cut++) {
            FrameBuffer buffer = new FrameBuffer();
            List<String> frames = new ArrayList<>();
            for (Bytes piece : List.of(bytes.slice(0, cut), bytes.slice(cut))) {
                buffer.add(piece);
                for (Bytes frame = buffer.next(framing); frame != null; frame = buffer.next(framing)) {
                    frames.add(frame.toString());
                }
            }
            assertThat(frames).as("cut at %d", cut).containsExactly(expected);
        }
    }
}
