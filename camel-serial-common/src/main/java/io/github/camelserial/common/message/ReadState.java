package io.github.camelserial.common.message;

/** Asks the endpoint of a sign or display for its {@link DeviceState}. It is answered from memory, at once. */
public record ReadState() implements Command {}
