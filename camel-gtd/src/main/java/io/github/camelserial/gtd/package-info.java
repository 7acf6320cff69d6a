/** The Camel component for the GTD text display. */
@NullMarked
package io.github.camelserial.gtd;

import org.jspecify.annotations.NullMarked;
