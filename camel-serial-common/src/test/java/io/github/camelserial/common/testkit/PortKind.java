package io.github.camelserial.common.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.function.Consumer;

/** The kinds of port, for tests that run over each of them. */
public enum PortKind {
    SIM,
    TCP,
    RFC2217,
    PTY,
    LISTEN;

    /**
     * Makes the device's end of a real port. Skips the test where no pseudo-terminal can be had.
     *
     * @param fromHost hears the host's bytes, on a thread of the far end; it may call {@link FarEnd#send}
     */
    public FarEnd open(Consumer<byte[]> fromHost) {
        return switch (this) {
            case SIM -> throw new IllegalStateException("sim: has no far end: its devices live in the bus");
            case TCP -> new TcpFarEnd(fromHost);
            case RFC2217 -> new Rfc2217FarEnd(fromHost);
            case LISTEN -> new DialInFarEnd(fromHost);
            case PTY -> {
                assumeTrue(
                        PortKind.class.getResource("/com/sun/jna/Native.class") != null,
                        "pseudo-terminals need net.java.dev.jna:jna");
                assumeTrue(PseudoTerminal.isSupported(), "pseudo-terminals need Linux or macOS");
                yield new PtyFarEnd(fromHost);
            }
        };
    }
}
