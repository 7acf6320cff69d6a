/** A simulated sign. */
@NullMarked
package io.github.camelserial.gcu.sim;

import org.jspecify.annotations.NullMarked;
