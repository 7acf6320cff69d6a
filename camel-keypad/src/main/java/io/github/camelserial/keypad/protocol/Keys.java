package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;

/** How keys and modules are numbered. */
@Internal
public final class Keys {
    /** Modules have the addresses 0 to 15. */
    public static final int MODULES = 16;

    public static final int PER_MODULE = 4;

    /** Keys have the numbers 1 to 64. */
    public static final int COUNT = MODULES * PER_MODULE;

    private Keys() {}

    /** The address of the module that holds the key. */
    public static int moduleOf(int key) {
        return (check(key) - 1) / PER_MODULE;
    }

    /** Returns the number if it is that of a key. */
    public static int check(int key) {
        return Check.range("key", key, 1, COUNT);
    }

    static void checkModule(int module) {
        Check.range("module", module, 0, MODULES - 1);
    }

    static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
