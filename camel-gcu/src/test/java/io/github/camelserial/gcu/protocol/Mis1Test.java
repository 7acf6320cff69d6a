package io.github.camelserial.gcu.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class Mis1Test {
    private static final Mis1Frame REPORT = new Mis1Frame.Report(Bytes.hex("84 00 00 06 10"));

    private static List<Mis1Frame> read(Bytes... pieces) {
        FrameBuffer buffer = new FrameBuffer();
        List<Mis1Frame> frames = new ArrayList<>();
        for (Bytes piece : pieces) {
            buffer.add(piece);
            Stream.generate(() -> buffer.next(Mis1.FRAMING))
                    .takeWhile(Objects::nonNull)
                    .forEach(frames::add);
        }
        return frames;
    }

    @Test
    void framesAreTheSameWhereverTheStreamIsCut() {
        Bytes stream = Bytes.hex("ff 04 83 05 00 02 84 00 00 06 10 10 03 9d 06 04 81 02 31 00 03 b4 15");
        for (int cut = 0; cut <= stream.length(); cut++) {
            assertThat(read(stream.slice(0, cut), stream.slice(cut)))
                    .containsExactly(
                            new Mis1Frame.Poll(3),
                            REPORT,
                            new Mis1Frame.Ack(),
                            new Mis1Frame.Telegram(1, Bytes.hex("31 00")),
                            new Mis1Frame.Nak());
        }
    }

    @Test
    void noAcknowledgementIsReadOutOfADamagedFrame() {
        assertThat(read(Bytes.hex("02 84 00 00 06 15 03 80"))).isEmpty();
    }

    @Test
    void aFrameThatBreaksOffDoesNotSwallowTheNext() {
        assertThat(read(Bytes.hex("04 81 02 11 00"), REPORT.bytes())).containsExactly(REPORT);
    }
}
