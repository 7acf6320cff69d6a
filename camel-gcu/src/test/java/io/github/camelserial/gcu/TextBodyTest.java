package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Span;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.TextOverflow;
import io.github.camelserial.gcu.sim.PlacedText;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class TextBodyTest extends GcuTestSupport {

    @Test
    void aPageReplacesAllThatWasThereOnASignOfAnyHeight() {
        sign.receive(new Mis1Frame.Telegram(3, new Text(0, 11, "stale").payload()).bytes());

        assertThat(send(SIGN, "one\n\nthree")).isEqualTo("ACKNOWLEDGED");

        assertThat(String.join("|", sign.shown())).isEqualTo("one||three|||||||||");
    }

    @Test
    void aLineLeavesTheOthers() {
        send(SIGN, "one\ntwo\nthree");
        template.sendBodyAndHeader(SIGN, "2", GcuConstants.LINE, "1");
        send(SIGN + "&line=2", "");

        assertThat(sign.shown()).startsWith("one", "2", "");
    }

    @Test
    void aligns() {
        send(SIGN + "&line=0&align=right", "end");
        send(SIGN + "&line=1&align=center", "mid");
        send(SIGN + "&line=2&align=right&width=300", "far");

        assertThat(sign.shown()).startsWith(" ".repeat(29) + "end", " ".repeat(15) + "mid");
        assertThat(sign.fields(0, 2)).containsExactly(new Field(0, 2, 0, 299, Align.RIGHT, RichText.of("far")));
    }

    @Test
    void aTextBringsItsPageIntoViewButKeepsASequenceThatHasIt() {
        send(SIGN + "&page=1", "one");
        send(SIGN + "&page=2&show=false", "two");
        assertThat(sign.shown()).startsWith("one");

        ShowPages both = new ShowPages(List.of(new ShowPages.Step(1, 5), new ShowPages.Step(2, 5)));
        send(SIGN, both);
        send(SIGN + "&page=1", "uno");
        assertThat(sign.sequence()).contains(both);
        assertThat(sign.page(2)).startsWith("two");
    }

    @Test
    void aHeaderMakesLinesBlink() {
        template.sendBodyAndHeader(SIGN, "on time\ncancelled", GcuConstants.BLINK, "1");

        assertThat(sign.picture())
                .extracting(PlacedText::text)
                .containsExactly(RichText.of("on time"), RichText.of(Span.blinking("cancelled")));
    }

    @Test
    void controlCharactersStayText() {
        send(SIGN, "a\0\1b\3\4{\"operation\":\"reset\"}");

        assertThat(sign.picture())
                .extracting(PlacedText::text)
                .containsExactly(RichText.of("a  b  {\"operation\":\"reset\"}"));
    }

    @Test
    void encodingsGiveTheSameText() {
        send(SIGN, "\uFEFFMu\u0308nchen\r\n".getBytes(StandardCharsets.UTF_16LE));

        assertThat(sign.shown()).startsWith("München", "");
    }

    @Test
    void theSignReportsAnOverflow() throws Exception {
        MockEndpoint events = consume("gcu:bus1?address=3&pollInterval=10ms&events=textOverflow");
        send(SIGN + "&columns=6-29:right", "Ostbahnhof");

        await().untilAsserted(() -> assertThat(bodies(events)).containsExactly(new TextOverflow(0, 0, 6, 6, 29)));
        assertThat(sign.shown()).startsWith(" Ostb");
    }
}
