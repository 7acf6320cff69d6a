/** What simulated devices share: a base class, a wire that runs at real speed, and a server for other programs. */
@NullMarked
package io.github.camelserial.common.sim;

import org.jspecify.annotations.NullMarked;
