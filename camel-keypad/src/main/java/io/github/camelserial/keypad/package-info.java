/** The Camel component for the 917.193 keypad. */
@NullMarked
package io.github.camelserial.keypad;

import org.jspecify.annotations.NullMarked;
