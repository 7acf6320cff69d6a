package io.github.camelserial.linax.protocol;

/** Asks for the {@link Identity}. */
public record Identify() implements LinaxQuery {}
