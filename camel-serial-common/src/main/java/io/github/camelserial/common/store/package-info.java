/** Stores what devices should show, so that it outlives the process. */
@NullMarked
package io.github.camelserial.common.store;

import org.jspecify.annotations.NullMarked;
