package io.github.camelserial.signs;

import io.github.camelserial.signs.notice.Notice;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A body that says what to do. Each is also a Map or a JSON object with {@code operation} and the same fields. A {@link Notice} as a body is posted. */
public sealed interface SignsOperation {

    /** Ends a notice. */
    record Withdraw(String id) implements SignsOperation {}

    /** Asks for the notices that show or are still to. */
    record Notices() implements SignsOperation {}

    /** Asks for the status of the signs that {@code to} selects. */
    record Signs(String to) implements SignsOperation {}

    /** Asks on which signs each notice is confirmed. */
    record Coverage() implements SignsOperation {}

    /** Asks for the lines, tags, stops and signs that have those words in their names. */
    record Choices(String search) implements SignsOperation {}

    /** Asks how each model of sign would show a notice, without posting it. */
    record Preview(Notice notice) implements SignsOperation {}

    /**
     * Asks what a sign showed {@code at} an instant, or for each change {@code from} one time {@code until} another.
     *
     * @param sign null to ask who posted and withdrew which notices in that time
     */
    record History(
            @Nullable String sign,
            @Nullable Instant at,
            @Nullable Instant from,
            @Nullable Instant until) implements SignsOperation {}

    /** Asks how much of that time each of the signs has answered. */
    record Availability(String to, Instant from, Instant until) implements SignsOperation {}
}
