/** A simulated display. */
@NullMarked
package io.github.camelserial.gtd.sim;

import org.jspecify.annotations.NullMarked;
