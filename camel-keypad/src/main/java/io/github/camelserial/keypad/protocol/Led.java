package io.github.camelserial.keypad.protocol;

import java.util.Objects;

/**
 * {@code LON}, {@code LOF} or {@code LBL}: sets one LED.
 *
 * @param key 1 to 64, in two digits
 * @param state what its LED does
 */
public record Led(int key, LedState state) implements KeypadCommand {
    public Led {
        Keys.check(key);
        Objects.requireNonNull(state, "state");
    }

    @Override
    public String text() {
        return "L" + state.code() + Keys.twoDigits(key);
    }
}
