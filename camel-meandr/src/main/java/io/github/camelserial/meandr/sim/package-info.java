/** A simulated display. */
@NullMarked
package io.github.camelserial.meandr.sim;

import org.jspecify.annotations.NullMarked;
