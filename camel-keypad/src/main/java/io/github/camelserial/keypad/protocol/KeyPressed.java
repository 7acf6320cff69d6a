package io.github.camelserial.keypad.protocol;

/**
 * {@code P}: a key went down.
 *
 * @param key 1 to 64, in two digits
 * @param module the address of its module, which follows from the key
 */
public record KeyPressed(int key, int module) implements KeypadEvent {
    public KeyPressed(int key) {
        this(key, Keys.moduleOf(key));
    }

    @Override
    public String text() {
        return "P" + Keys.twoDigits(key);
    }
}
