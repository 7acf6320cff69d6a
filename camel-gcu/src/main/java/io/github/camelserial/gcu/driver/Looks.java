package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import java.util.ArrayList;
import java.util.List;

/** Converts between a sign's texts and those that are fitted, whose looks are the sign's attribute bytes. */
final class Looks {

    private Looks() {}

    static StyledText styled(RichText text) {
        return StyledText.join(text.spans().stream()
                .map(span -> StyledText.of(span.text(), span.attribute()))
                .toList());
    }

    static RichText rich(StyledText text) {
        List<Span> spans = new ArrayList<>(1);
        for (StyledText run : text.runs()) {
            spans.add(Span.of(run.text(), run.look(0)));
        }
        return new RichText(spans);
    }

    /** The look, blinking unless it blinks alternately. */
    static int blinking(int look) {
        Span span = Span.of("", look);
        return new Span("", !span.alternateBlink(), span.inverse(), span.alternateBlink()).attribute();
    }
}
