package io.github.camelserial.common.layout;

/** What becomes of a text that is wider than its row or column. */
public enum Overflow {
    /** It is left as it is. A GCU sign cuts it and reports that, and a GTD's endpoint refuses it. */
    REPORT,
    /** Words are abbreviated. If that is not enough, the text is cut and ends in a full stop. */
    SHORTEN,
    /** It is broken between words, over the free rows and then over pages that show in turn. */
    WRAP
}
