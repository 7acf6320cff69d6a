package io.github.camelserial.keypad.protocol;

/**
 * {@code LA}: sets all LEDs.
 *
 * @param states a digit for each of the 64 keys
 */
public record Leds(LedPattern states) implements KeypadCommand {
    @Override
    public String text() {
        return "LA" + states.digits();
    }
}
