/** The {@code gcu} component. */
@NullMarked
package io.github.camelserial.gcu;

import org.jspecify.annotations.NullMarked;
