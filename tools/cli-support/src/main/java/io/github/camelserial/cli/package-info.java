/** What the command lines share: exit codes, errors, logs, stopping, and simulated devices in the terminal. */
@NullMarked
package io.github.camelserial.cli;

import org.jspecify.annotations.NullMarked;
