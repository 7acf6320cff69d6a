/** The commissioning tool. It reaches devices only through their Camel endpoints. */
@NullMarked
package io.github.camelserial.serialctl;

import org.jspecify.annotations.NullMarked;
