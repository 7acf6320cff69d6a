/** Connects a message broker to serial devices. */
@NullMarked
package io.github.camelserial.server.bridge;

import org.jspecify.annotations.NullMarked;
