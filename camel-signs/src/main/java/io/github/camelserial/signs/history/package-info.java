/** What each sign has shown, in a database. */
@NullMarked
package io.github.camelserial.signs.history;

import org.jspecify.annotations.NullMarked;
