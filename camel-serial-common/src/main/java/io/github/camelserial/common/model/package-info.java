/** What a device should show, as values: layers, deadlines and the picture that they make. No I/O, no threads. */
@NullMarked
package io.github.camelserial.common.model;

import org.jspecify.annotations.NullMarked;
