/** Keeps a display showing its texts: writes what differs, restores it after an outage, and ends what has run out. */
@NullMarked
package io.github.camelserial.common.keep;

import org.jspecify.annotations.NullMarked;
