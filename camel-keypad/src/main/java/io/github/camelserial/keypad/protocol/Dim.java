package io.github.camelserial.keypad.protocol;

/**
 * {@code DIMM}: whether LEDs that are off glow faintly, as they do by default.
 *
 * @param on one digit
 */
public record Dim(boolean on) implements KeypadCommand {
    @Override
    public String text() {
        return on ? "DIMM1" : "DIMM0";
    }
}
