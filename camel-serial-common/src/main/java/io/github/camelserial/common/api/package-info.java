/** Says what belongs to the API. */
@NullMarked
package io.github.camelserial.common.api;

import org.jspecify.annotations.NullMarked;
