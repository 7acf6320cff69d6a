/** What a driver uses, and what a bus shows of itself. It depends on neither of the packages below it. */
@NullMarked
package io.github.camelserial.common.bus;

import org.jspecify.annotations.NullMarked;
