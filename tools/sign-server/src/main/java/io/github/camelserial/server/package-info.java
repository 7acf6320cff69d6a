/** The server: what it is made of, and the {@code sign-server} launcher. */
@NullMarked
package io.github.camelserial.server;

import org.jspecify.annotations.NullMarked;
