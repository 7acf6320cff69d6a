/** Connects a message broker to serial devices. */
@NullMarked
package io.github.camelserial.bridge;

import org.jspecify.annotations.NullMarked;
