/** The bytes on the wire: keeping the port open, timing, echoes and late answers. Internal. */
@NullMarked
package io.github.camelserial.common.bus.wire;

import org.jspecify.annotations.NullMarked;
