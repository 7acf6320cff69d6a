package io.github.camelserial.gcu.protocol;

/** A telegram that puts text on a line. */
public sealed interface Writing extends GcuCommand permits Text, Field {

    int page();

    int line();

    Align align();

    RichText text();

    /** The same telegram with another text. */
    Writing withText(RichText other);
}
