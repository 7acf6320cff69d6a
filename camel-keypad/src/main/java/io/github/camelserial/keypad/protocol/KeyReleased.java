package io.github.camelserial.keypad.protocol;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * {@code R}: a key came up.
 *
 * @param key 1 to 64, in two digits
 * @param module the address of its module, which follows from the key
 * @param held the time since its press arrived at the host, or null if that is not known
 */
public record KeyReleased(int key, int module, @Nullable Duration held) implements KeypadEvent {
    public KeyReleased(int key, @Nullable Duration held) {
        this(key, Keys.moduleOf(key), held);
    }

    @Override
    public String text() {
        return "R" + Keys.twoDigits(key);
    }
}
