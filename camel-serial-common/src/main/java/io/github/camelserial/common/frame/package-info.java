/** Framing and checksums: how bytes become frames and back. No I/O, no threads. */
@NullMarked
package io.github.camelserial.common.frame;

import org.jspecify.annotations.NullMarked;
