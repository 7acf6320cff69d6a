/** The host's conversations with a recorder. */
@NullMarked
package io.github.camelserial.linax.driver;

import org.jspecify.annotations.NullMarked;
