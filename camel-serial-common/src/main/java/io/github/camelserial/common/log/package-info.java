/** The one order of all that is asked of a device. Only a bus's worker thread uses the mutable classes here. */
@NullMarked
package io.github.camelserial.common.log;

import org.jspecify.annotations.NullMarked;
