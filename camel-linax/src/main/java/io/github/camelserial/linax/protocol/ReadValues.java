package io.github.camelserial.linax.protocol;

/** Asks for the {@link Values}. */
public record ReadValues() implements LinaxQuery {}
