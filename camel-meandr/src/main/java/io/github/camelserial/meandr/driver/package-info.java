/** Conversations with a display, and the care of its EEPROM. */
@NullMarked
package io.github.camelserial.meandr.driver;

import org.jspecify.annotations.NullMarked;
