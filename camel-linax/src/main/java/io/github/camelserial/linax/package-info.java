/** The {@code linax} component, for LINAX 4000M chart recorders. */
@NullMarked
package io.github.camelserial.linax;

import org.jspecify.annotations.NullMarked;
