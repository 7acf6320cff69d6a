/** The {@code serialbus} component, which owns the buses and sends and receives raw bytes on them. */
@NullMarked
package io.github.camelserial.common;

import org.jspecify.annotations.NullMarked;
