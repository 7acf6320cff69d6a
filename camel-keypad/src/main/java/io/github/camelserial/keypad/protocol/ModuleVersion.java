package io.github.camelserial.keypad.protocol;

/**
 * The result of {@link Version}.
 *
 * @param module the address that was asked
 * @param version four digits
 */
public record ModuleVersion(int module, String version) {}
