/** Who gets the line next: the users of a bus, their waiting messages, the arbiter and the worker thread. Internal. */
@NullMarked
package io.github.camelserial.common.bus.scheduler;

import org.jspecify.annotations.NullMarked;
