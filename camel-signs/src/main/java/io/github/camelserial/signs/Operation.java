package io.github.camelserial.signs;

/** What a producer does. */
public enum Operation {
    POST,
    WITHDRAW,
    NOTICES,
    SIGNS,
    PREVIEW,
    HISTORY,
    AVAILABILITY,
    COVERAGE,
    CHOICES
}
