/** A simulated recorder. */
@NullMarked
package io.github.camelserial.linax.sim;

import org.jspecify.annotations.NullMarked;
