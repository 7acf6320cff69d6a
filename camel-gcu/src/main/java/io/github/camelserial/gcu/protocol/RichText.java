package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.text.Unmappable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Text made of spans. In JSON it is a string, or a list such as {@code [{"text":"S1 "},{"text":"late","blink":true}]}.
 *
 * @param spans the pieces; empty ones are dropped and neighbours of one look are joined
 */
public record RichText(List<Span> spans) implements JsonValue {
    /** No text. */
    public static final RichText EMPTY = new RichText(List.of());

    /** Announces an attribute byte, which is why no text may hold it. */
    private static final int ATTRIBUTE = 0x00;

    public RichText {
        List<Span> joined = new ArrayList<>();
        for (Span span : spans) {
            int last = joined.size() - 1;
            if (last >= 0 && joined.get(last).attribute() == span.attribute()) {
                joined.set(last, span.withText(joined.get(last).text() + span.text()));
            } else if (!span.text().isEmpty()) {
                joined.add(span);
            }
        }
        spans = List.copyOf(joined);
    }

    public static RichText of(String text) {
        return of(Span.plain(text));
    }

    public static RichText of(Span... spans) {
        return new RichText(List.of(spans));
    }

    public static RichText fromJson(String text) {
        return of(text);
    }

    public static RichText fromJson(List<Span> spans) {
        return new RichText(spans);
    }

    @Override
    public Object toJson() {
        return spans.stream().allMatch(span -> span.attribute() == 0) ? plain() : spans;
    }

    /** The characters without their looks. */
    public String plain() {
        return spans.size() == 1
                ? spans.get(0).text()
                : spans.stream().map(Span::text).collect(Collectors.joining());
    }

    public boolean isEmpty() {
        return spans.isEmpty();
    }

    /** The text in the usual character set of these signs, which is code page 437 with four symbols of its own. */
    public RichText fit(Unmappable unmappable) {
        return map(text -> CodePage.USUAL.fit(CodePage.withPlainSpaces(text), unmappable));
    }

    /** The same looks with other characters. */
    @Internal
    public RichText map(UnaryOperator<String> change) {
        return new RichText(spans.stream()
                .map(span -> span.withText(change.apply(span.text())))
                .toList());
    }

    /** The first characters, at most that many. */
    public RichText limit(int count) {
        List<Span> kept = new ArrayList<>();
        int left = count;
        for (Span span : spans) {
            int taken = Math.min(left, span.text().length());
            kept.add(span.withText(span.text().substring(0, taken)));
            left -= taken;
        }
        return new RichText(kept);
    }

    /** The bytes that it takes in a telegram. */
    public int length() {
        boolean startsPlain = !isEmpty() && spans.get(0).attribute() == 0;
        int length = startsPlain ? -2 : 0;
        for (Span span : spans) {
            length += 2 + span.text().codePointCount(0, span.text().length());
        }
        return length;
    }

    Bytes bytes() {
        ByteWriter bytes = new ByteWriter();
        int attribute = 0;
        for (Span span : spans) {
            if (span.attribute() != attribute) {
                attribute = span.attribute();
                bytes.u8(ATTRIBUTE, attribute);
            }
            bytes.bytes(CodePage.WIRE.encode(span.text()));
        }
        return bytes.toBytes();
    }

    static RichText read(ByteReader in) {
        List<Span> spans = new ArrayList<>();
        int attribute = 0;
        while (in.remaining() > 0) {
            int code = in.u8();
            if (code == ATTRIBUTE) {
                attribute = in.u8();
            } else {
                spans.add(Span.of(CodePage.WIRE.decode(Bytes.of(code)), attribute));
            }
        }
        return new RichText(spans);
    }
}
