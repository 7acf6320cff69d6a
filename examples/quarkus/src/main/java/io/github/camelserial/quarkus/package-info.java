/** The components in an application. */
@NullMarked
package io.github.camelserial.quarkus;

import org.jspecify.annotations.NullMarked;
