/** The ways in which a message can fail. Each exception names bus, device, command, bytes and what to try. */
@NullMarked
package io.github.camelserial.common.error;

import org.jspecify.annotations.NullMarked;
