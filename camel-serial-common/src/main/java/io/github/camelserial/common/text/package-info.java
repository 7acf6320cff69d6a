/** Fits users' text to a device's character set. No I/O, no threads. */
@NullMarked
package io.github.camelserial.common.text;

import org.jspecify.annotations.NullMarked;
