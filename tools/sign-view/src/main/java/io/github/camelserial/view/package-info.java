/** The page that shows devices in a browser, real or simulated, and the HTTP port that serves it. */
@NullMarked
package io.github.camelserial.view;

import org.jspecify.annotations.NullMarked;
