/** Three bridges from a broker to signs, each a plain route to copy. */
@NullMarked
package io.github.camelserial.examples;

import org.jspecify.annotations.NullMarked;
