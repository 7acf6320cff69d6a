/** A simulated chain of keypad modules. */
@NullMarked
package io.github.camelserial.keypad.sim;

import org.jspecify.annotations.NullMarked;
