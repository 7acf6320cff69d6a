/** A page that shows simulated devices as they would look. */
@NullMarked
package io.github.camelserial.view;

import org.jspecify.annotations.NullMarked;
