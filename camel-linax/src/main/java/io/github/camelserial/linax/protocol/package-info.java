/** The recorder's telegrams, parameters, commands and events. */
@NullMarked
package io.github.camelserial.linax.protocol;

import org.jspecify.annotations.NullMarked;
