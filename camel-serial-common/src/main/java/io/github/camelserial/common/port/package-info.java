/** Byte pipes to a wire: local serial ports and serial device servers. They know nothing of frames. */
@NullMarked
package io.github.camelserial.common.port;

import org.jspecify.annotations.NullMarked;
