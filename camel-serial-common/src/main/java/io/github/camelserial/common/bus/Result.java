package io.github.camelserial.common.bus;

import org.jspecify.annotations.Nullable;

/**
 * How a message ended.
 *
 * @param outcome what is known of its delivery
 * @param reply the answer to a query, or null
 */
public record Result(Outcome outcome, @Nullable Object reply) {
    public static final Result ACKNOWLEDGED = new Result(Outcome.ACKNOWLEDGED, null);
    public static final Result SENT = new Result(Outcome.SENT, null);
    public static final Result UNCHANGED = new Result(Outcome.UNCHANGED, null);
    public static final Result SUPERSEDED = new Result(Outcome.SUPERSEDED, null);

    public static final Result COVERED = new Result(Outcome.COVERED, null);
    public static final Result PENDING = new Result(Outcome.PENDING, null);

    /** A query's answer. */
    public static Result answer(Object reply) {
        return new Result(Outcome.ACKNOWLEDGED, reply);
    }
}
