package io.github.camelserial.common.message;

/** The {@link DeviceState} has changed to this. Only a consumer whose {@code events} name it gets it. */
public record Shown(boolean online, String text, int layer, boolean confirmed) implements Event {}
