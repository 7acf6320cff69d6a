/** The keypad's commands, answers and events, and their bytes. */
@NullMarked
package io.github.camelserial.keypad.protocol;

import org.jspecify.annotations.NullMarked;
