package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;

/** Converts between a sign's texts and those that are fitted, whose looks are the sign's attribute bytes. */
final class Looks {

    private Looks() {}

    static StyledText styled(RichText text) {
        return StyledText.join(text.spans().stream()
                .map(span -> StyledText.of(span.text(), span.attribute()))
                .toList());
    }

    static RichText rich(StyledText text) {
        return new RichText(text.runs().stream()
                .map(run -> Span.of(run.text(), run.look(0)))
                .toList());
    }

    /** The look, blinking unless it blinks alternately. */
    static int blinking(int look) {
        Span span = Span.of("", look);
        return new Span("", !span.alternateBlink(), span.inverse(), span.alternateBlink()).attribute();
    }
}
