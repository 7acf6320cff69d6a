package io.github.camelserial.keypad.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeypadFramingTest {
    @Test
    void findsTheSameMessagesWhereverTheStreamIsCut() {
        Bytes stream = Bytes.ascii(
                "\0xP01\r\nOKON11\r\nP65\r\nP1P11\rR11\nACK15\r\n" + "x".repeat(3000) + "R64\r\nVERS1031\r\n");
        for (int cut = 0; cut < stream.length(); cut += cut < 60 || cut > 3020 ? 1 : 97) {
            assertThat(read(KeypadFraming.REPORTS, stream.slice(0, cut), stream.slice(cut)))
                    .containsExactly(
                            new KeyPressed(1, 0),
                            new KeypadAnswer.Ok(11, LedState.ON),
                            new KeyPressed(11, 2),
                            new KeyReleased(11, 2, null),
                            new KeypadAnswer.Ack(15),
                            new KeyReleased(64, 15, null),
                            new KeypadAnswer.VersionNumber("1031"));
        }
    }

    @Test
    void theDissectorTellsTheDirectionsApart() {
        KeypadDissector dissector = new KeypadDissector();
        assertThat(read(dissector.framing(true), Bytes.ascii("VERS02\r\nVERS1031\r\nSCAN\r\nP11\r\n")))
                .map(frame -> dissector.explain(frame, true))
                .map(meaning -> meaning.name() + " " + meaning.fromHost())
                .containsExactly("version true", "versionNumber false", "scan true", "keyPressed false");
    }

    private static List<KeypadMessage> read(Framing<KeypadMessage> framing, Bytes... pieces) {
        FrameBuffer buffer = new FrameBuffer();
        List<KeypadMessage> found = new ArrayList<>();
        for (Bytes piece : pieces) {
            buffer.add(piece);
            Stream.generate(() -> buffer.next(framing))
                    .takeWhile(Objects::nonNull)
                    .forEach(found::add);
        }
        return found;
    }
}
