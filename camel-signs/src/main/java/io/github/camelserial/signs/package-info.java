/** The {@code signs} component: a network of signs with their departures, notices and history. */
@NullMarked
package io.github.camelserial.signs;

import org.jspecify.annotations.NullMarked;
