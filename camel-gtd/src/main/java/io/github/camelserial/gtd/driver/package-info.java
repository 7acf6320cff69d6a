/** Conversations with a display. */
@NullMarked
package io.github.camelserial.gtd.driver;

import org.jspecify.annotations.NullMarked;
