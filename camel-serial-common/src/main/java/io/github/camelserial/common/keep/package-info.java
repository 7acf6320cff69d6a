/** Keeping a device on its last statement: replacing, restoring, refreshing and expiring. */
@NullMarked
package io.github.camelserial.common.keep;

import org.jspecify.annotations.NullMarked;
