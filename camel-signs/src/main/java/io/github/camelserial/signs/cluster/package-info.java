/** Which node of a cluster may serve a network or a bus, and the tables in which all nodes keep their state. */
@NullMarked
package io.github.camelserial.signs.cluster;

import org.jspecify.annotations.NullMarked;
