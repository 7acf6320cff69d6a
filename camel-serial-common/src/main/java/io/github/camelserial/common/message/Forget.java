package io.github.camelserial.common.message;

/**
 * Drops all that is wanted and stored of a device, and stops looking after it until it is next addressed. Nothing is
 * sent, so the device goes on showing what it has.
 */
public record Forget() implements Command {}
