/** The running network, which states to each sign what its plan and the notices come to. */
@NullMarked
package io.github.camelserial.signs.network;

import org.jspecify.annotations.NullMarked;
