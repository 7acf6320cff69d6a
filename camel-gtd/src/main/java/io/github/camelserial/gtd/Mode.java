package io.github.camelserial.gtd;

/** Where a text body goes. */
public enum Mode {
    /** Into the fields that the display's set-up defines. */
    FIELDS,
    /** Onto the grid of 16 rows and 40 columns. */
    GRID
}
