/** MEANDR's commands as records, and their bytes. Lines and columns count from 1. */
@NullMarked
package io.github.camelserial.meandr.protocol;

import org.jspecify.annotations.NullMarked;
