package io.github.camelserial.linax.protocol;

/** Asks for the result of the self-test. */
public record SelfTest() implements LinaxQuery {
    /** The answer. If the test has failed, the alarms in {@link Values} say why. */
    public record Report(boolean passed) {}
}
