/** The network's file and its spreadsheet, read into a plan for each sign. */
@NullMarked
package io.github.camelserial.signs.inventory;

import org.jspecify.annotations.NullMarked;
