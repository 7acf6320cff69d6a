package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Default;
import io.github.camelserial.common.text.Texts;

/**
 * A piece of text with one look.
 *
 * @param text the characters
 * @param blink on and off every half second
 * @param inverse light and dark exchanged
 * @param alternateBlink on while blinking text is off
 */
public record Span(
        String text,
        @Default("false") boolean blink,
        @Default("false") boolean inverse,
        @Default("false") boolean alternateBlink) {
    private static final int BLINK = 0x01;
    private static final int INVERSE = 0x02;
    private static final int ALTERNATE_BLINK = 0x08;

    public Span {
        text = Texts.clean(text);
    }

    public static Span plain(String text) {
        return new Span(text, false, false, false);
    }

    public static Span blinking(String text) {
        return new Span(text, true, false, false);
    }

    /** Another text with this look. */
    public Span withText(String other) {
        return new Span(other, blink, inverse, alternateBlink);
    }

    /** With the look that this attribute byte gives. */
    @Internal
    public static Span of(String text, int attribute) {
        return new Span(text, (attribute & BLINK) != 0, (attribute & INVERSE) != 0, (attribute & ALTERNATE_BLINK) != 0);
    }

    /** The attribute byte of its look. */
    @Internal
    public int attribute() {
        return (blink ? BLINK : 0) | (inverse ? INVERSE : 0) | (alternateBlink ? ALTERNATE_BLINK : 0);
    }
}
