package io.github.camelserial.gcu.driver;

/**
 * The number of a sign's lines.
 *
 * @param lines as stated or reported; 0 if it is not known
 */
record Height(int lines) {
    /** For a sign that neither states nor reports its height. */
    private static final int USUAL = 8;

    boolean isKnown() {
        return lines > 0;
    }

    /** The height, or where it is not known the usual one, or that down to which the sign has been written. */
    int orAtLeast(int reach) {
        return isKnown() ? lines : Math.max(USUAL, reach);
    }
}
