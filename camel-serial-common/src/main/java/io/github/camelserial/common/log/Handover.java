package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Result;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The sender of a queued message who answers for it to somebody else, as a bridge does to a broker's client. It is an
 * exchange property. Such a sender hears of the message's {@link End} in place of a {@code completed} event, also in a
 * later life of the process. It cannot send a message again in its place, so one that cannot be stored stays in the log.
 */
@Internal
public interface Handover {

    String PROPERTY = "CamelSerialBusHandover";

    /** What a body is to its device. */
    @Internal
    enum Kind {
        /** A text that a display keeps. */
        STATEMENT,
        /** Commands that may be carried out twice. */
        REPEATABLE,
        /** Commands of which one must not be. */
        ONCE,
        /** It is not queued and has no {@link End}, as {@code readState} and {@code forget}. */
        IMMEDIATE
    }

    /** What is stored with the message, and comes back as a {@link Stored}. Any thread may ask. */
    String note();

    /** When a command is given up. The {@code Expires} header would also turn a GTD's plain text into a kept one. */
    default @Nullable Instant expires() {
        return null;
    }

    /** Learns what the body is, on the sender's thread. An {@link IllegalArgumentException} refuses the message. */
    default void read(Kind kind) {}

    /** Decides, on the bus's thread, whether the log has had the message. An MQTT broker uses its ids again. */
    default boolean isRepeat(boolean idIsKnown) {
        return idIsKnown;
    }

    /** What is left of a sender after a restart. */
    @Internal
    record Stored(String note) implements Handover {}

    /**
     * How a message has ended, with a result or a failure. A text that the device has yet to take is {@code PENDING}.
     *
     * @param sender who has handed it over
     * @param result null if it is given up
     * @param failure null unless it is
     */
    @Internal
    record End(
            Handover sender,
            @Nullable Result result,
            @Nullable RuntimeException failure) {}
}
