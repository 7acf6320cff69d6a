/** Measurements, each a ratio within one run. */
@NullMarked
package io.github.camelserial.benchmarks;

import org.jspecify.annotations.NullMarked;
