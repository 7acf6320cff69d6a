/** The JSON form of commands, answers and events, derived from their records. */
@NullMarked
package io.github.camelserial.common.json;

import org.jspecify.annotations.NullMarked;
