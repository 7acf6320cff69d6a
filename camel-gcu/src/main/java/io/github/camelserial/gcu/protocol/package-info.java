/** The GCU's telegrams as records, and their bytes. Pages, lines and pixel columns count from 0. */
@NullMarked
package io.github.camelserial.gcu.protocol;

import org.jspecify.annotations.NullMarked;
