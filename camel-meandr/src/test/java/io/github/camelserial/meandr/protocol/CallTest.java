package io.github.camelserial.meandr.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallTest {
    private static Frame answer(Call call, String hex, int cut) {
        Bytes bytes = Bytes.hex(hex);
        FrameBuffer frames = new FrameBuffer();
        for (Bytes piece : List.of(bytes.slice(0, cut), bytes.slice(cut))) {
            frames.add(piece);
            for (Frame frame = frames.next(Frame.ANSWERS); frame != null; frame = frames.next(Frame.ANSWERS)) {
                if (call.isAnsweredBy(frame)) {
                    return frame;
                }
            }
        }
        return null;
    }

    @Test
    void findsItsAnswerBehindOthersWhereverTheStreamIsCut() {
        String otherDisplay = "1b 00 04 04 21 00 02 01 b8 ";
        String otherCell = "1b 00 01 04 21 00 01 01 bc ";
        String own = "1b 00 01 04 21 00 02 01 bb";
        Call call = new Call(1, new Text(2, 1, "056"), Dialect.EXAMPLES);
        for (int cut = 0; cut <= 28; cut++) {
            assertThat(answer(call, otherDisplay + otherCell + "1b " + own, cut).bytes())
                    .hasToString(own);
        }
    }

    @Test
    void acceptsAnswersAboutSettingsInBothOrders() {
        Call call = new Call(3, new WriteSettings(9, Bytes.of(3)), Dialect.EXAMPLES);
        assertThat(answer(call, "1b 03 00 04 4c 00 01 01 8f", 0)).isNotNull();
        assertThat(answer(call, "1b 00 03 04 4c 00 01 01 8f", 0)).isNotNull();
        assertThat(call.isAnsweredBy(call.request())).isFalse();
    }
}
