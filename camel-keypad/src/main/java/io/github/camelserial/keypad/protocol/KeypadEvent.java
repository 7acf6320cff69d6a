package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.message.Event;

/** What a key reports unasked. */
public sealed interface KeypadEvent extends Event, KeypadMessage permits KeyPressed, KeyReleased {
    /** The key, 1 to 64. */
    int key();

    /** The address of its module, 0 to 15. */
    int module();
}
