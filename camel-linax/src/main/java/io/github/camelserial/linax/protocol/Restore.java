package io.github.camelserial.linax.protocol;

import java.util.List;

/** Brings the recorder's settings to those of a backup. */
public record Restore(Backup backup) implements LinaxCommand {
    /** The answer: the parameters that were written, and the service parameters that were left alone. */
    public record Report(List<String> written, List<String> skipped) {}
}
