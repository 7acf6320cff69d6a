package io.github.camelserial.meandr.protocol;

/** The answer to {@link ReadAddress}. */
public record DisplayAddress(int address) {}
