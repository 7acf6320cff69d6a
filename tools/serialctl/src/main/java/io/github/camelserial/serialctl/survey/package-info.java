/** Finds the settings with which a device answers, and checks what the manual pages assume of it. */
@NullMarked
package io.github.camelserial.serialctl.survey;

import org.jspecify.annotations.NullMarked;
