/** The components in an application. */
@NullMarked
package io.github.camelserial.springboot;

import org.jspecify.annotations.NullMarked;
