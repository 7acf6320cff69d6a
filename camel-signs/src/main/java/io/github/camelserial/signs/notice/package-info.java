/** Notices, and the pure function from notices and time to what covers each sign. */
@NullMarked
package io.github.camelserial.signs.notice;

import org.jspecify.annotations.NullMarked;
