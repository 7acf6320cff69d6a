/** Conversations with a sign, and the replaceable link that carries them. */
@NullMarked
package io.github.camelserial.gcu.driver;

import org.jspecify.annotations.NullMarked;
