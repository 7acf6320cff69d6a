/** The {@code meandr} component. */
@NullMarked
package io.github.camelserial.meandr;

import org.jspecify.annotations.NullMarked;
