package io.github.camelserial.common.message;

/** Asks a {@code gcu} or {@code meandr} endpoint for its {@link DeviceState}. It is answered from memory, at once. */
public record ReadState() implements Command {}
