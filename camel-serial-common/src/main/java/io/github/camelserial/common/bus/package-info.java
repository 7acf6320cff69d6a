/** One wire shared by many devices: a worker thread, its arbiter, and what a driver needs. It works without Camel. */
@NullMarked
package io.github.camelserial.common.bus;

import org.jspecify.annotations.NullMarked;
