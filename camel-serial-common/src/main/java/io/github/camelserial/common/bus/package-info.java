/** What a driver uses, and what a bus shows of itself. It depends on neither {@code wire} nor {@code scheduler}. */
@NullMarked
package io.github.camelserial.common.bus;

import org.jspecify.annotations.NullMarked;
