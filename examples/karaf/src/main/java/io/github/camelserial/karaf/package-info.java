/** A bundle that puts text on a sign from inside Karaf. */
@NullMarked
package io.github.camelserial.karaf;

import org.jspecify.annotations.NullMarked;
