/** The {@code mq-bridge} launcher. */
@NullMarked
package io.github.camelserial.bridge;

import org.jspecify.annotations.NullMarked;
