package io.github.camelserial.common.message;

import org.jspecify.annotations.Nullable;

/**
 * A message that was sent with {@code waitFor=queued} has come to its end. Only a consumer whose {@code events} name it
 * gets it.
 *
 * @param id the message's {@code MessageId} header or, without one, the id of its exchange
 * @param outcome as in the {@code Outcome} header; null if the message was given up
 * @param reply the answer to a query, or null
 * @param error why the message was given up, or null
 */
public record Completed(
        String id,
        @Nullable String outcome,
        @Nullable Object reply,
        @Nullable String error) implements Event {}
