/** The display's commands, and their bytes. */
@NullMarked
package io.github.camelserial.gtd.protocol;

import org.jspecify.annotations.NullMarked;
