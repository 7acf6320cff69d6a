package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings the recorder's settings to those of a backup.
 *
 * @param backup what is wanted
 * @param dryRun if true, nothing is written, and the answer is a {@link Plan}
 */
public record Restore(Backup backup, @Nullable Boolean dryRun) implements LinaxCommand {

    public Restore {
        dryRun = Boolean.TRUE.equals(dryRun) ? dryRun : null;
    }

    public Restore(Backup backup) {
        this(backup, null);
    }

    /**
     * The answer.
     *
     * @param written the parameters that were written
     * @param skipped those that were left alone: service parameters, and values outside the manual's range
     * @param warnings what became of each such value; null if there was none
     */
    public record Report(
            List<String> written,
            List<String> skipped,
            @Nullable List<String> warnings) {

        /**
         * A report without warnings.
         *
         * @deprecated Use the constructor that also takes {@code warnings}, which may be null.
         */
        @Deprecated(since = "1.2.0")
        public Report(List<String> written, List<String> skipped) {
            this(written, skipped, null);
        }
    }

    /** The answer to a dry run: what would be written, and the rest as in a {@link Report}. */
    public record Plan(
            List<Change> changes,
            List<String> skipped,
            @Nullable List<String> warnings) {}

    /** A setting that differs. The password's values are hidden. */
    public record Change(String parameter, Object wanted, Object found) {

        @Override
        public String toString() {
            return parameter + ": wanted " + Names.quote(wanted) + ", found " + Names.quote(found);
        }
    }
}
