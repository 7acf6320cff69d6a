/** Conversations with a chain of keypad modules, and what its LEDs should show. */
@NullMarked
package io.github.camelserial.keypad.driver;

import org.jspecify.annotations.NullMarked;
