package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.Unmappable;

/** Telegram 95, the answer to {@link ReadText}. It is laid out like a {@link Field}. */
public record CurrentText(int page, int line, int from, int to, Align align, RichText text) implements GcuEvent {
    static final int CODE = 0x95;

    /** What a sign says of that field. */
    public static CurrentText of(Field field) {
        return new CurrentText(field.page(), field.line(), field.from(), field.to(), field.align(), field.text());
    }

    @Override
    public Bytes payload() {
        RichText coded = text.map(characters -> CodePage.WIRE.fit(characters, Unmappable.REPLACE));
        return new Field(page, line, from, to, align, coded).telegram(CODE);
    }
}
