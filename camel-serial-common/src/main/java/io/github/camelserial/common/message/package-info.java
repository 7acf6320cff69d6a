/** What the commands and events of all devices have in common. No I/O, no threads. */
@NullMarked
package io.github.camelserial.common.message;

import org.jspecify.annotations.NullMarked;
